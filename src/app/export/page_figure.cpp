#include "app/export/page_figure.hpp"

#include <algorithm>

#include "base/text_format.hpp"
#include "render/figure/figure.hpp"
#include "render/figure/paper.hpp"

namespace strata {
namespace {

constexpr float kTitleBand = 40;
constexpr float kTitleMargin = 15;
constexpr float kTitleGap = 4;
constexpr float kLargestTitle = 19;
constexpr float kSmallestTitle = 13;
constexpr Point kPreviewPixels{720, 520};

}  // namespace

float titleHeight(const Options& options) {
    return options.title.empty() ? 0 : kTitleBand;
}

void addTitle(DrawList& picture, const Options& options, TextShaper& textShaper) {
    if (options.title.empty()) return;
    picture.bounds.low.y -= kTitleBand;
    const float width = picture.bounds.size().x / (picture.stereo == Stereo::SideBySide ? 2.0F : 1.0F);
    const Box band{picture.bounds.low, picture.bounds.low + Point(width, kTitleBand)};
    // A long title is first set smaller, and then cut.
    std::size_t characters = 300;
    Font font{kLargestTitle, true};
    const auto fits = [&] {
        return textShaper.measure(truncated(options.title, characters), font).x <=
               band.size().x - 2 * kTitleMargin;
    };
    while (font.size > kSmallestTitle && !fits()) --font.size;
    while (characters > 1 && !fits()) --characters;
    picture.layers.emplace_back(Layer{band})
        .texts.push_back(textShaper.place(truncated(options.title, characters), font,
                                          {band.low.x + kTitleMargin, band.high.y - kTitleGap}, {0, 1},
                                          themeOf(options.theme).text));
}

ScaledFigure figureForPage(ExportSource source, Figure figure, const FigureSettings& settings, Point size,
                           float scale) {
    if (settings.paper) {
        size = *settings.paper / kMillimetresPerInch * kLogicalPixelsPerInch / scale;
        scale *= settings.dotsPerInch / kLogicalPixelsPerInch;
    }
    source.options.theme = settings.theme.value_or(source.options.theme);
    size.y = std::max(size.y - titleHeight(source.options), 1.0F);
    ExportView view(source, {Point(0), size}, settings.parts);
    DrawList picture = view.graphView().figure(figure, size);
    addTitle(picture, source.options, view.textShaper());
    if (settings.paper) picture.dotsPerInch = settings.dotsPerInch;
    if (settings.transparent) picture.background.a = 0;
    return {std::move(picture), scale};
}

Point windowFigureSize(GraphView& graphView, Figure figure) {
    if (figure != Figure::View) return {figure == Figure::Vat ? 700 : 1200, 700};
    return graphView.scene().figureBounds().size() + Point(0, titleHeight(graphView.session().options()));
}

bool FigurePreviewer::poll(GraphView& graphView) {
    const bool delivered = worker_.deliver();
    if (!wanted_ || worker_.busy() || graphView.session().busy()) return delivered;
    const action::PreviewFigure preview = *std::exchange(wanted_, std::nullopt);
    if (!graphView.session().snapshot()) return delivered;
    worker_.request(
        [this, preview, source = ExportSource::of(graphView),
         size = windowFigureSize(graphView, preview.figure)](const Progress&) {
            const DrawList picture = figureForPage(source, preview.figure, preview.settings, size, 1).picture;
            const Point scales = kPreviewPixels / picture.bounds.size();
            worker_.post([this, drawn = std::make_shared<const Image>(
                                    drawImage(picture, std::min(scales.x, scales.y)))] { image_ = drawn; });
        },
        [this](const std::string&) { image_ = nullptr; });
    return delivered;
}

}  // namespace strata
