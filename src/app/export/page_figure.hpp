#pragma once

#include "app/export/export_view.hpp"
#include "render/gl/image_texture.hpp"

namespace strata {

struct ScaledFigure {
    DrawList picture;
    /// Pixels per logical pixel.
    float scale;
};

/// Draws a figure afresh for its page, under its title. Without a paper size in the settings, it is `size`
/// logical pixels large and has `scale`; with one, `scale` enlarges text and lines. Throws Error.
ScaledFigure figureForPage(ExportSource source, Figure figure, const FigureSettings& settings, Point size,
                           float scale);

/// The height that a title takes, in logical pixels; 0 for none.
float titleHeight(const Options& options);
/// Makes the picture taller by that height, and writes the title there.
void addTitle(DrawList& picture, const Options& options, TextShaper& textShaper);

/// Draws small pictures of a figure that is being set up, on a thread of its own.
class FigurePreviewer {
public:
    explicit FigurePreviewer(Wake wake) : worker_(std::move(wake)) {}

    /// The picture is made once the graph view is at rest. The last request wins.
    void request(const action::PreviewFigure& preview) { wanted_ = preview; }
    /// Returns whether a picture has arrived.
    bool poll(GraphView& graphView);
    [[nodiscard]] bool busy() const { return wanted_.has_value() || worker_.busy(); }
    /// Null before the first, and after a failure.
    [[nodiscard]] const std::shared_ptr<const Image>& image() const { return image_; }

private:
    std::optional<action::PreviewFigure> wanted_;
    std::shared_ptr<const Image> image_;
    Worker worker_;
};

/// The logical size of a figure that has no paper size.
Point windowFigureSize(GraphView& graphView, Figure figure);

}  // namespace strata
