#pragma once

#include "scene/model/item_styles.hpp"
#include "scene/text/text_shaper.hpp"

namespace strata {

/// The key to the colours: one line along the bottom of the picture if it fits, and else a column at the
/// left.
class Legend {
public:
    Legend(std::span<const LegendEntry> entries, const Theme& theme, TextShaper& textShaper, float roomWidth);

    /// The width of the strip that it needs at the left, and the height of the one at the bottom. One is 0.
    [[nodiscard]] Point strips() const;
    /// In the layer's bottom left corner. Adds its box to `taken`.
    void paint(Layer& layer, std::vector<Box>& taken) const;

private:
    /// Both lay the entries out from that corner, and return the size.
    Point paintRow(Point corner, Layer& layer) const;
    Point paintColumn(Point corner, Layer& layer) const;
    /// Each returns the box that it covers.
    Box write(const std::string& words, Font font, Point at, Layer& layer, float anchorX = 0) const;
    Box paintSwatch(const LegendEntry::Swatch& swatch, Point at, Layer& layer) const;

    std::span<const LegendEntry> entries_;
    const Theme& theme_;
    TextShaper& textShaper_;
    bool isRow_ = true;
    Point size_{0};
};

}  // namespace strata
