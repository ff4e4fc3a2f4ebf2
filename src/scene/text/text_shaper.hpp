#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "scene/draw_list.hpp"

using cairo_t = struct _cairo;

namespace strata {

/// Coverage, one byte a pixel, row by row.
struct Mask {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> coverage;
};

/// Shapes single lines of plain text in any script, with Pango's font fallback. Text is never taken as
/// markup. For one thread at a time.
class TextShaper {
public:
    TextShaper();
    ~TextShaper();

    /// In logical pixels. The height depends on the font alone. Cached.
    Point measure(const std::string& text, Font font);
    /// A Text whose box has the point at `anchor`, from (0, 0) for its top left to (1, 1) for its bottom
    /// right.
    Text place(std::string text, Font font, Point at, Point anchor, Color color, Color halo = {});
    /// The text's box at a scale, with `margin` more pixels on every side.
    Mask rasterise(const std::string& text, Font font, float scale, int margin);
    /// Draws the text with its halo, for PDF.
    void draw(cairo_t* context, const Text& text);

    /// How far below the top of its box a text stands.
    static float baseline(Font font) { return font.size * 0.98F; }
    /// The width of a halo, in logical pixels.
    static constexpr float kHaloWidth = 1.8F;
    static constexpr std::string_view kFamilies = "Inter,Noto Sans,sans-serif";

private:
    struct Engine;
    std::unique_ptr<Engine> engine_;
};

/// The file of the regular or the strong font; empty if the system has none that will do.
std::string fontFile(bool strong);

}  // namespace strata
