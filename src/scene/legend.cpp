#include "scene/legend.hpp"

#include <algorithm>

namespace strata {
namespace {

constexpr float kLegendPadding = 10;
constexpr float kLegendRow = 18;
constexpr float kRampWidth = 104;

/// Lays one block of the legend out from `at` downwards, and returns its size.
Point paintLegendEntry(const LegendEntry& entry, const Theme& theme, Point at, Typesetter& typesetter,
                       Layer& layer) {
    Box extent{at, at};
    const auto write = [&](const std::string& words, Font font, Point where, float anchorX, Color color) {
        layer.texts.push_back(typesetter.place(words, font, where, {anchorX, 0}, color));
        extent.add(layer.texts.back().box.high);
    };
    write(entry.title, {12, true}, at, 0, theme.text);
    for (const LegendEntry::Swatch& swatch : entry.swatches) {
        at.y += kLegendRow;
        layer.discs.push_back({at + Point(6, 8), 5.5F, swatch.color, swatch.ring ? 1.1F : 0});
        write(swatch.label, {12}, at + Point(18, 0), 0, theme.quietText);
    }
    if (entry.ramp.empty()) return extent.size();

    constexpr int kSteps = 26;
    at.y += kLegendRow + 2;
    for (int step = 0; step < kSteps; ++step) {
        const float place = static_cast<float>(step) / kSteps * static_cast<float>(entry.ramp.size() - 1);
        const auto below = static_cast<std::size_t>(place);
        const Point low = at + Point(kRampWidth * static_cast<float>(step) / kSteps, 0);
        layer.fill(Box{low, low + Point(kRampWidth / kSteps, 8)}.corners(),
                   mix(entry.ramp[below], entry.ramp[below + 1], place - static_cast<float>(below)));
    }
    write(entry.low, {11}, at + Point(0, 10), 0, theme.quietText);
    write(entry.high, {11}, at + Point(kRampWidth, 10), 1, theme.quietText);
    return extent.size();
}

Point paintLegendEntries(std::span<const LegendEntry> entries, const Theme& theme, Point corner,
                         Typesetter& typesetter, Layer& layer) {
    Point size(0, -kLegendPadding);
    for (const LegendEntry& entry : entries) {
        const Point block =
            paintLegendEntry(entry, theme, corner + Point(0, size.y + kLegendPadding), typesetter, layer);
        size = {std::max(size.x, block.x), size.y + kLegendPadding + block.y};
    }
    return size;
}

Point legendSize(std::span<const LegendEntry> entries, const Theme& theme, Typesetter& typesetter) {
    Layer trial;
    return paintLegendEntries(entries, theme, Point(0), typesetter, trial);
}

}  // namespace

float legendWidth(std::span<const LegendEntry> entries, const Theme& theme, Typesetter& typesetter) {
    const Point size = legendSize(entries, theme, typesetter);
    return size.y <= kLegendRow ? 0 : size.x + 2 * kLegendPadding;
}

void paintLegend(std::span<const LegendEntry> entries, const Theme& theme, Typesetter& typesetter,
                 Layer& layer, std::vector<Box>& taken) {
    if (entries.empty()) return;
    const Point size = legendSize(entries, theme, typesetter);
    const Point corner = glm::round(
        Point(layer.clip.low.x + 1.5F * kLegendPadding, layer.clip.high.y - size.y - 1.5F * kLegendPadding));
    const Box frame = Box{corner, corner + size}.grown(kLegendPadding / 2);
    layer.fill(frame.corners(), theme.background.faded(0.88F));
    paintLegendEntries(entries, theme, corner, typesetter, layer);
    taken.push_back(frame);
}

}  // namespace strata
