#include "scene/text/legend.hpp"

#include <algorithm>
#include <cmath>

#include "scene/style.hpp"

namespace strata {
namespace {

using style::kLegendPadding;
using style::kLegendWordGap;

constexpr Font kLegendTitleFont{style::kNoteFontSize, true};
constexpr Font kRampFont{style::kSmallFontSize};

/// Paints the part of the ramp between two shares, and returns its right end.
float paintRamp(std::span<const Color> ramp, Point at, float width, Layer& layer, float from = 0,
                float to = 1) {
    constexpr int kSteps = 26;
    for (int step = 0; step < kSteps; ++step) {
        const float place = std::lerp(from, to, (static_cast<float>(step) + 0.5F) / kSteps) *
                            static_cast<float>(ramp.size() - 1);
        const auto below = static_cast<std::size_t>(place);
        const Point low = at + Point(width * static_cast<float>(step) / kSteps, 0);
        layer.fill(Box{low, low + Point(width / kSteps, 8)}.corners(),
                   mix(ramp[below], ramp[below + 1], place - static_cast<float>(below)));
    }
    return at.x + width;
}

}  // namespace

Legend::Legend(std::span<const LegendEntry> entries, const Theme& theme, TextShaper& textShaper,
               float roomWidth)
    : entries_(entries), theme_(theme), textShaper_(textShaper) {
    if (entries.empty()) return;
    Layer trial;
    size_ = paintRow(Point(0), trial);
    isRow_ = size_.x <= roomWidth - 3 * kLegendPadding;
    if (!isRow_) size_ = paintColumn(Point(0), trial);
}

Point Legend::strips() const {
    if (entries_.empty()) return Point(0);
    return isRow_ ? Point(0, size_.y + kLegendWordGap) : Point(size_.x + 2 * kLegendPadding, 0);
}

void Legend::paint(Layer& layer, std::vector<Box>& taken) const {
    if (entries_.empty()) return;
    const float below = isRow_ ? kLegendWordGap : 1.5F * kLegendPadding;
    const Point corner =
        glm::round(Point(layer.clip.low.x + 1.5F * kLegendPadding, layer.clip.high.y - size_.y - below));
    const Box frame = Box{corner, corner + size_}.grown(isRow_ ? 2 : kLegendPadding / 2);
    layer.fill(frame.corners(), theme_.background.faded(style::kLegendBackdropOpacity));
    isRow_ ? paintRow(corner, layer) : paintColumn(corner, layer);
    taken.push_back(frame);
}

Point Legend::paintRow(Point corner, Layer& layer) const {
    constexpr float kRampWidth = 52;
    Point at = corner;
    for (const LegendEntry& entry : entries_) {
        if (at != corner) at.x += 2 * kLegendPadding;
        at.x = write(entry.title, kLegendTitleFont, at, layer).high.x;
        for (const LegendEntry::Swatch& swatch : entry.swatches)
            at.x = paintSwatch(swatch, at + Point(kLegendPadding, 0), layer).high.x;
        if (entry.ramp.empty()) continue;
        at.x = write(entry.low, kRampFont, at + Point(kLegendPadding, 1), layer).high.x;
        if (entry.middle.empty()) {
            at.x = paintRamp(entry.ramp, glm::round(at + Point(kLegendWordGap, 4)), kRampWidth, layer);
        } else {
            const auto half = [&](float from) {
                at.x = paintRamp(entry.ramp, glm::round(at + Point(kLegendWordGap, 4)), kRampWidth, layer,
                                 from, from + 0.5F);
            };
            half(0);
            at.x = write(entry.middle, kRampFont, at + Point(kLegendWordGap, 1), layer).high.x;
            half(0.5F);
        }
        at.x = write(entry.high, kRampFont, at + Point(kLegendWordGap, 1), layer).high.x;
    }
    return {at.x - corner.x, style::kLegendRowHeight - 2};
}

Point Legend::paintColumn(Point corner, Layer& layer) const {
    constexpr float kRampWidth = 150;
    Box extent{corner, corner};
    for (const LegendEntry& entry : entries_) {
        Point at(corner.x, extent.high.y + (extent.high == corner ? 0 : kLegendPadding));
        extent.add(write(entry.title, kLegendTitleFont, at, layer).high);
        for (const LegendEntry::Swatch& swatch : entry.swatches) {
            at.y += style::kLegendRowHeight;
            extent.add(paintSwatch(swatch, at, layer).high);
        }
        if (entry.ramp.empty()) continue;
        at.y += style::kLegendRowHeight + 2;
        paintRamp(entry.ramp, at, kRampWidth, layer);
        extent.add(write(entry.low, kRampFont, at + Point(0, 10), layer).high);
        if (!entry.middle.empty())
            write(entry.middle, kRampFont, at + Point(kRampWidth / 2, 10), layer, 0.5F);
        extent.add(write(entry.high, kRampFont, at + Point(kRampWidth, 10), layer, 1).high);
    }
    return extent.size();
}

Box Legend::write(const std::string& words, Font font, Point at, Layer& layer, float anchorX) const {
    const Color ink = font.strong ? theme_.text : theme_.quietText;
    return layer.texts.emplace_back(textShaper_.place(words, font, at, {anchorX, 0}, ink)).box;
}

Box Legend::paintSwatch(const LegendEntry::Swatch& swatch, Point at, Layer& layer) const {
    layer.discs.push_back({at + Point(6, 8), style::kLegendSwatchRadius * swatch.size, swatch.color,
                           swatch.ring ? style::kThinRingWidth : 0});
    return {at, write(swatch.label, {style::kNoteFontSize}, at + Point(18, 0), layer).high};
}

}  // namespace strata
