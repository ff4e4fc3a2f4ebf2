#pragma once

#include "render/gl/image_texture.hpp"
#include "ui/ui_frame.hpp"

namespace strata {

/// The part of the export dialog that sets up a figure, with a preview.
class FigureControls {
public:
    /// For when the dialog opens.
    void reset(const Options& options);
    /// Beside the list of files.
    void preview(UiFrame& frame, Point size);
    void show(UiFrame& frame);
    /// Empty if the figure can be made.
    [[nodiscard]] const std::string& problem() const { return problem_; }
    [[nodiscard]] action::Save request(const std::filesystem::path& path) const;

private:
    void sizeRow(UiFrame& frame);
    void lookRow(UiFrame& frame);

    action::PreviewFigure wanted_;
    std::optional<std::pair<action::PreviewFigure, std::string>> previewed_;
    int width_ = 3200;
    std::string title_;
    std::string paperText_;
    std::string problem_;
    std::shared_ptr<const Image> image_;
    std::optional<ImageTexture> texture_;
};

}  // namespace strata
