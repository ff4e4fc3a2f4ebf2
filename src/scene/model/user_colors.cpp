#include "scene/model/user_colors.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "graph/lookup.hpp"
#include "pipeline/options/palettes.hpp"

namespace strata {
namespace {

/// The cluster that "ID^LEVEL" names, if there is one.
Item clusterNamed(const Snapshot& snapshot, std::string_view key) {
    const std::size_t caret = key.rfind('^');
    const double level = caret == std::string_view::npos ? 0 : parseNumber(key.substr(caret + 1)).value_or(0);
    if (!(level >= 1 && level <= snapshot.hierarchy().topLevel().index)) return {};
    try {
        return snapshot.hierarchy().entryOn(LevelId(static_cast<std::uint32_t>(level)),
                                            findNode(snapshot.graph(), key.substr(0, caret)));
    } catch (const Error&) {
        // A filter may have left the node out.
        return {};
    }
}

}  // namespace

Theme themeWithPalette(const Options& options) {
    Theme theme = themeOf(options.theme);
    std::vector<Color> colors;
    for (const std::uint32_t color : parsePalette(options.palette)) colors.push_back(rgb(color));
    if (colors.empty()) return theme;
    for (std::size_t at = 0; at < theme.hues.size(); ++at) theme.hues[at] = colors[at % colors.size()];
    if (colors.size() == 1) colors.insert(colors.begin(), mix(theme.plane, colors.front(), 0.25F));
    for (std::size_t at = 0; at < theme.ramp.size(); ++at) {
        const float place =
            static_cast<float>(at * (colors.size() - 1)) / static_cast<float>(theme.ramp.size() - 1);
        const std::size_t below = std::min(static_cast<std::size_t>(place), colors.size() - 2);
        theme.ramp[at] = mix(colors[below], colors[below + 1], place - static_cast<float>(below));
    }
    return theme;
}

std::size_t distinctHueCount(const Options& options) {
    const std::size_t count = parsePalette(options.palette).size();
    return count == 0 ? kHueCount : std::min<std::size_t>(count, kHueCount);
}

std::map<std::string, Color, std::less<>> chosenColors(const Options& options) {
    std::map<std::string, Color, std::less<>> colors;
    for (const ChosenColor& chosen : parseChosenColors(options.colors))
        colors[chosen.key] = rgb(chosen.color);
    return colors;
}

std::map<ClusterId, Color> chosenClusterColors(const Snapshot& snapshot, const Options& options) {
    std::map<ClusterId, Color> colors;
    for (const ChosenColor& chosen : parseChosenColors(options.colors)) {
        if (const Item item = clusterNamed(snapshot, chosen.key); item.isCluster())
            colors[item.cluster()] = rgb(chosen.color);
    }
    return colors;
}

std::string colorKeyOf(const Snapshot& snapshot, ClusterId cluster) {
    return fmt::format("{}^{}", snapshot.graph().id(snapshot.names().hub(cluster)),
                       snapshot.hierarchy().level(cluster).index);
}

}  // namespace strata
