#include "ui/dialogs/figure_controls.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "render/figure/figure.hpp"
#include "render/figure/paper.hpp"
#include "ui/widgets/controls.hpp"

namespace strata {
namespace {

void figureRowTitle(const char* title) {
    ImGui::AlignTextToFramePadding();
    ImGui::TextDisabled("%s", title);
    ImGui::SameLine(64);
}

/// The usual sign for what is transparent.
void drawChequers(const Box& box) {
    constexpr float kSide = 8;
    ImDrawList& drawing = *ImGui::GetWindowDrawList();
    const glm::ivec2 count(glm::ceil(box.size() / kSide));
    for (int at = 0; at < count.x * count.y; ++at) {
        const glm::ivec2 cell(at % count.x, at / count.x);
        const Point low = box.low + Point(cell) * kSide;
        drawing.AddRectFilled(
            toImGui(low), toImGui(glm::min(low + kSide, box.high)),
            (cell.x + cell.y) % 2 == 0 ? IM_COL32(150, 150, 150, 255) : IM_COL32(120, 120, 120, 255));
    }
}

}  // namespace

void FigureControls::reset(const Options& options) {
    title_ = options.title;
    previewed_.reset();
}

void FigureControls::preview(UiFrame& frame, Point size) {
    ImGui::Dummy(toImGui(size));
    if (frame.state.figurePreview != image_) {
        image_ = frame.state.figurePreview;
        texture_.reset();
        if (image_) texture_.emplace(*image_);
    }
    if (!texture_) return;
    const Point scales = size / Point(image_->size);
    const Point half = Point(image_->size) * std::min(scales.x, scales.y) / 2.0F;
    const Box box{glm::round(lastItemBox().centre() - half), glm::round(lastItemBox().centre() + half)};
    if (wanted_.settings.transparent) drawChequers(box);
    ImGui::GetWindowDrawList()->AddImage(texture_->imGuiId(), toImGui(box.low), toImGui(box.high));
    ImGui::GetWindowDrawList()->AddRect(toImGui(box.low), toImGui(box.high),
                                        ImGui::GetColorU32(toImGui(frame.theme.rim)));
}

void FigureControls::sizeRow(UiFrame& frame) {
    constexpr int kMinWidth = 400;
    FigureSettings& settings = wanted_.settings;
    figureRowTitle("Size");
    for (const char* size : {"", "85x65mm", "180x120mm", "7x5in", "A4"}) {
        if (segment(frame, *size == 0 ? "As the window" : size, paperText_ == size, 0)) paperText_ = size;
        ImGui::SameLine(0, 4);
    }
    ImGui::SetNextItemWidth(130);
    textField(frame, "##paper", "Another size", paperText_);
    try {
        settings.paper = parsePaperSize(paperText_);
        problem_ = settings.paper || paperText_.empty() ? "" : "Give the size with its unit: mm, cm or in.";
    } catch (const Error&) {
        problem_ = "Give a width and a height from 20 to 2000 mm, such as 180x120mm.";
    }
    ImGui::SameLine(0, 12);
    if (paperText_.empty()) {
        slider(frame, width_, kMinWidth, kLargestFigureSide,
               {.format = "%d pixels wide", .logarithmic = true});
        width_ = std::clamp(width_, kMinWidth, kLargestFigureSide);
    } else {
        auto dots = static_cast<int>(settings.dotsPerInch);
        slider(frame, dots, 72, 1200, {.format = "%d dpi", .logarithmic = true});
        settings.dotsPerInch = static_cast<float>(std::clamp(dots, kLeastDotsPerInch, kMostDotsPerInch));
    }
}

void FigureControls::lookRow(UiFrame& frame) {
    FigureSettings& settings = wanted_.settings;
    const ThemeKind own = frame.session().options().theme;
    figureRowTitle("Look");
    for (const ThemeKind theme : {ThemeKind::Dark, ThemeKind::Light}) {
        if (segment(frame, theme == ThemeKind::Dark ? "Dark" : "Light", settings.theme.value_or(own) == theme,
                    0))
            settings.theme = theme == own ? std::nullopt : std::optional(theme);
        ImGui::SameLine(0, 4);
    }
    for (const auto& [title, flag] :
         {std::pair("Transparent", &settings.transparent), std::pair("Legend", &settings.parts.legend),
          std::pair("Captions", &settings.parts.captions)}) {
        ImGui::SameLine(0, 16);
        ImGui::Checkbox(title, flag);
    }
    const std::array titles{"View", "Dendrogram", "VAT"};
    if (!frame.snapshot().clustering->linkage) wanted_.figure = Figure::View;
    for (std::size_t at = 0; frame.snapshot().clustering->linkage && at < titles.size(); ++at) {
        ImGui::SameLine(0, at == 0 ? 16 : 4);
        if (segment(frame, titles[at], wanted_.figure == static_cast<Figure>(at), 0))
            wanted_.figure = static_cast<Figure>(at);
    }
}

void FigureControls::show(UiFrame& frame) {
    figureRowTitle("Title");
    ImGui::SetNextItemWidth(-1);
    textField(frame, "##title", "None", title_);
    if (title_ != frame.session().options().title && ImGui::IsItemEdited())
        frame.emit(command::Set{"title", title_, true});
    if (ImGui::IsItemDeactivated()) frame.emit(command::EndGesture());
    sizeRow(frame);
    lookRow(frame);

    // The resolution does not show in a preview.
    action::PreviewFigure shown = wanted_;
    shown.settings.dotsPerInch = FigureSettings().dotsPerInch;
    const std::pair now(shown, frame.session().options().title);
    if (std::exchange(previewed_, now) != now) frame.emit(shown);
}

action::Save FigureControls::request(const std::filesystem::path& path) const {
    return {.path = path, .figure = wanted_.figure, .width = width_, .page = wanted_.settings};
}

}  // namespace strata
