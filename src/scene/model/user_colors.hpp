#pragma once

#include <map>
#include <string>

#include "pipeline/snapshot.hpp"
#include "scene/theme.hpp"

// What the options `palette` and `colors` mean for a picture.
namespace strata {

/// The theme with the palette as its hues and as its ramp.
Theme themeWithPalette(const Options& options);
/// How many categories the palette tells apart.
std::size_t distinctHueCount(const Options& options);

/// By the category's text.
std::map<std::string, Color, std::less<>> chosenColors(const Options& options);
/// Leaves out keys that name no cluster of this hierarchy.
std::map<ClusterId, Color> chosenClusterColors(const Snapshot& snapshot, const Options& options);
/// The key under which a cluster's colour is chosen.
std::string colorKeyOf(const Snapshot& snapshot, ClusterId cluster);

}  // namespace strata
