#pragma once

#include "scene/styling.hpp"
#include "scene/typesetter.hpp"

namespace strata {

/// The width of the strip that the legend needs at the left of the picture; 0 if one line in the corner will
/// do.
float legendWidth(std::span<const LegendEntry> entries, const Theme& theme, Typesetter& typesetter);

/// In the layer's bottom left corner. Adds its box to `taken`.
void paintLegend(std::span<const LegendEntry> entries, const Theme& theme, Typesetter& typesetter,
                 Layer& layer, std::vector<Box>& taken);

}  // namespace strata
