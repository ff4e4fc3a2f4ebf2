// The words around the map: captions and the windows' title bars.
#include <algorithm>

#include "base/text_format.hpp"
#include "geometry/cuts.hpp"
#include "scene/paint/painters.hpp"
#include "scene/style.hpp"
#include "scene/text/captions.hpp"
#include "scene/view/windows.hpp"

namespace strata {
namespace {

constexpr Font kHeadingFont{style::kHeadingFontSize, true};
constexpr Font kNoteFont{style::kNoteFontSize};

struct Beside {
    Point at;
    /// Whether the view's edge pushes it against the plane.
    bool cramped;
};

/// Where a caption of that size goes beside the plane's leftmost point, if that is in sight.
std::optional<Beside> placeBeside(const PlaneView& planeView, Point size) {
    Polygon rim;
    planeView.projection.project(planeView.outline, rim);
    if (planeView.plane->isCut() || rim.empty()) return std::nullopt;
    const Box bounds = boundsOf(rim);
    const Box room = planeView.clip.grown(-style::kCaptionMargin);
    Point at(bounds.low.x - size.x - style::kCaptionGap, bounds.centre().y - size.y / 2);
    if (bounds.low.x > room.low.x + size.x / 2) at.x = std::max(at.x, room.low.x);
    if (!room.contains(at) || !room.contains(at + size)) return std::nullopt;
    return Beside{at, at.x + size.x > bounds.low.x - style::kCaptionLeastGap};
}

void paintCaption(const PaintContext& context, const PlaneView& planeView, TextShaper& textShaper,
                  Layer& layer, std::vector<Box>& taken) {
    const float opacity = planeView.presence * (1 - planeView.windowed);
    if (opacity < style::kInvisible ||
        !planeView.projection.mayShow(boundsOf(planeView.outline), planeView.clip))
        return;
    Caption caption = captionOf(context.model, *planeView.plane);
    const auto sizeOf = [&] {
        float width = textShaper.measure(caption.title, kHeadingFont).x;
        for (const std::string& count : caption.counts)
            width = std::max(width, textShaper.measure(count, kNoteFont).x);
        return Point(width, style::kCaptionLineHeight * static_cast<float>(1 + caption.counts.size()));
    };
    std::optional<Beside> beside = placeBeside(planeView, sizeOf());
    if (beside && beside->cramped) {
        caption = caption.narrowed();
        beside = placeBeside(planeView, sizeOf());
    }
    if (!beside) caption = {captionOf(context.model, *planeView.plane).oneLine()};
    // Failing that, in the corner, below the breadcrumb if there is one.
    const Point corner(style::kCornerCaptionLeft, context.model.request.dived.empty()
                                                      ? style::kCornerCaptionTop
                                                      : style::kCornerCaptionTopInDive);
    Point at = beside ? beside->at : planeView.clip.low + corner;
    for (const Box& other : taken) {
        // It steps over a tall legend.
        const float above = other.low.y - sizeOf().y - style::kGapAboveLegend;
        if (beside && other.overlaps({at, at + sizeOf()}) && at.y - above < style::kCaptionLargestRise)
            at.y = above;
    }
    const Box box{at, at + sizeOf()};
    if (overlapsAny(taken, box)) return;
    taken.push_back(box);

    const Color halo = context.theme.background.faded(opacity);
    if (planeView.covers(box.centre()))
        layer.fill(box.grown(style::kCaptionPadding).corners(), halo.faded(style::kCaptionBackdropOpacity));
    layer.texts.push_back(textShaper.place(caption.title, kHeadingFont, at, Point(0),
                                           context.theme.text.faded(style::kCaptionTitleOpacity * opacity),
                                           halo));
    for (const std::string& count : caption.counts) {
        at.y += style::kCaptionLineHeight;
        layer.texts.push_back(
            textShaper.place(count, kNoteFont, at, Point(0), context.theme.quietText.faded(opacity), halo));
    }
}

void paintWindowButtons(const PlaneView& planeView, Color ink, Layer& layer) {
    using Part = Windows::Part;
    const Point close = Windows::partOf(planeView.window, Part::Close).centre();
    const Point shrink = Windows::partOf(planeView.window, Part::Shrink).centre();
    const auto stroke = [&](Point middle, Point arm) {
        layer.line(middle - arm, middle + arm, style::kWindowButtonLineWidth, ink);
    };
    stroke(close, Point(1, 1) * style::kWindowCrossArm);
    stroke(close, Point(1, -1) * style::kWindowCrossArm);
    stroke(shrink, {style::kWindowShrinkArm, 0});
    if (planeView.shrunk) return stroke(shrink, {0, style::kWindowShrinkArm});
    const Point corner = planeView.window.high;
    layer.line(corner - Point(style::kWindowGripFar, style::kWindowGripNear),
               corner - Point(style::kWindowGripNear, style::kWindowGripFar), style::kWindowButtonLineWidth,
               ink);
}

/// Where the number of a distance from the focus goes: at the back of its column, or as far round towards the
/// back as its circle stays on the plane.
std::optional<Point> placeOfDistance(const Placement& placement, std::size_t distance,
                                     const PlaneView& planeView) {
    const std::vector<float>& guides = placement.guides;
    if (placement.hasColumns()) {
        if (distance + 1 >= guides.size()) return std::nullopt;
        const float x = (guides[distance] + guides[distance + 1]) / 2;
        const Chord chord = verticalChord(planeView.outline, x);
        return chord.length() > 0 ? std::optional(Point(x, chord.high)) : std::nullopt;
    }
    constexpr int kStepsAround = 240;
    constexpr int kStepsToBack = 110;
    const Polygon circle = regularPolygon(Point(0), guides[distance - 1], kStepsAround);
    const auto leaves = std::find_if(circle.begin(), circle.begin() + kStepsToBack,
                                     [&](Point point) { return !contains(planeView.outline, point); });
    return leaves == circle.begin() ? std::nullopt : std::optional(*(leaves - 1));
}

void paintGuideNumbers(const PaintContext& context, const PlaneView& planeView, TextShaper& textShaper,
                       Layer& layer, std::vector<Box>& taken) {
    const Placement& placement = *context.model.snapshot().placement;
    if (!context.model.request.dived.empty() || planeView.windowed > 0) return;
    // A long chain has thousands of guides, and room for only a few numbers.
    constexpr std::size_t kMostNumbers = 100;
    const std::size_t stride = placement.guides.size() / kMostNumbers + 1;
    for (std::size_t distance = stride; distance <= placement.guides.size(); distance += stride) {
        const auto place = placeOfDistance(placement, distance, planeView);
        const auto pixel = place ? planeView.projection.toScreen(*place) : std::nullopt;
        if (!pixel || !planeView.clip.grown(-style::kGuideNumberMargin).contains(*pixel)) continue;
        const bool above =
            placement.hasColumns() && planeView.clip.grown(-2 * style::kGuideNumberMargin).contains(*pixel);
        const std::string unit = distance > stride ? "" : distance == 1 ? " hop" : " hops";
        Text number = textShaper.place(std::to_string(distance) + unit, {style::kSmallFontSize}, *pixel,
                                       Point(0.5F, above ? 1.1F : 0.5F),
                                       context.theme.quietText.faded(planeView.presence),
                                       context.theme.plane.faded(planeView.presence));
        const bool inSight =
            planeView.clip.contains(number.box.low) && planeView.clip.contains(number.box.high);
        if (!inSight || overlapsAny(taken, number.box.grown(style::kGuideNumberGap))) continue;
        taken.push_back(number.box);
        layer.texts.push_back(std::move(number));
    }
}

}  // namespace

void paintCaptions(const PaintContext& context, std::span<const PlaneView> planeViews, TextShaper& textShaper,
                   Layer& layer, std::vector<Box>& taken) {
    const bool onLevel = std::ranges::any_of(planeViews, &PlaneView::current);
    for (auto planeView = planeViews.rbegin(); planeView != planeViews.rend(); ++planeView) {
        if (planeView->current || !onLevel) paintCaption(context, *planeView, textShaper, layer, taken);
    }
    const auto front = std::find_if(planeViews.rbegin(), planeViews.rend(),
                                    [](const PlaneView& planeView) { return planeView.inUse(); });
    if (front != planeViews.rend()) paintGuideNumbers(context, *front, textShaper, layer, taken);
}

void paintOmissionNote(const PaintContext& context, TextShaper& textShaper, Layer& layer, float rightInset,
                       std::vector<Box>& taken) {
    const std::string words = context.omissions.text();
    if (words.empty()) return;
    Text note = textShaper.place(
        words, {style::kSmallFontSize},
        layer.clip.high - Point(rightInset + style::kOmissionNoteRight, style::kOmissionNoteBottom), Point(1),
        context.theme.quietText, context.theme.background);
    // It steps over a legend that fills the bottom line.
    for (const Box& other : taken) {
        const Point up(0, note.box.high.y - other.low.y + style::kGapAboveLegend);
        if (other.overlaps(note.box) && up.y < 2 * style::kLegendRowHeight)
            note.box = {note.box.low - up, note.box.high - up};
    }
    taken.push_back(note.box);
    layer.texts.push_back(std::move(note));
}

void paintWindowFrame(const PaintContext& context, const PlaneView& planeView, TextShaper& textShaper,
                      Layer& layer) {
    using Part = Windows::Part;
    const Theme& theme = context.theme;
    const float opacity = planeView.windowed * planeView.windowed;
    const Box title = Windows::partOf(planeView.window, Part::Title);
    layer.fill(planeView.window.corners(), theme.plane.faded(opacity));
    layer.fill(title.corners(), theme.control.faded(opacity));
    layer.outline(planeView.window.corners(), 1, theme.rim.faded(style::kWindowBorderOpacity * opacity));

    if (!context.forFigure) paintWindowButtons(planeView, theme.quietText.faded(opacity), layer);

    const float room =
        title.size().x - 2 * Windows::kTitleHeight - style::kWindowTitleIndent - style::kWindowTitleGap;
    const auto fitting = static_cast<std::size_t>(std::max(room, 0.0F) / style::kWindowTitleLetterWidth);
    layer.texts.push_back(textShaper.place(truncated(planeView.title, fitting), {style::kNoteFontSize, true},
                                           {title.low.x + style::kWindowTitleIndent, title.centre().y},
                                           {0, 0.5F}, theme.text.faded(opacity)));
}

}  // namespace strata
