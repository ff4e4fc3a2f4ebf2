// The words around the map: captions and the windows' title bars.
#include <algorithm>

#include "engine/phrases.hpp"
#include "scene/captions.hpp"
#include "scene/painting.hpp"
#include "scene/windows.hpp"

namespace strata {
namespace {

constexpr Font kHeadingFont{13, true};
constexpr Font kNoteFont{12};

struct Beside {
    Point at;
    /// Whether the view's edge pushes it against the plane.
    bool cramped;
};

/// Where a caption of that size goes beside the plane's leftmost point, if that is in sight.
std::optional<Beside> placeBeside(const Sheet& sheet, Point size) {
    Polygon rim;
    sheet.projection.project(sheet.outline, rim);
    if (sheet.plane->isCut() || rim.empty()) return std::nullopt;
    const Box bounds = boundsOf(rim);
    const Box room = sheet.clip.grown(-10);
    Point at(bounds.low.x - size.x - 26, bounds.centre().y - size.y / 2);
    if (bounds.low.x > room.low.x + size.x / 2) at.x = std::max(at.x, room.low.x);
    if (!room.contains(at) || !room.contains(at + size)) return std::nullopt;
    return Beside{at, at.x + size.x > bounds.low.x - 6};
}

void paintCaption(const Painting& painting, const Sheet& sheet, Typesetter& typesetter, Layer& layer,
                  std::vector<Box>& taken) {
    constexpr float kLineHeight = 17;
    const float opacity = sheet.presence * (1 - sheet.windowed);
    if (opacity < 0.02F || !sheet.projection.mayShow(boundsOf(sheet.outline), sheet.clip)) return;
    Caption caption = captionOf(painting.model, *sheet.plane);
    const auto sizeOf = [&] {
        float width = typesetter.measure(caption.title, kHeadingFont).x;
        for (const std::string& count : caption.counts)
            width = std::max(width, typesetter.measure(count, kNoteFont).x);
        return Point(width, kLineHeight * static_cast<float>(1 + caption.counts.size()));
    };
    std::optional<Beside> beside = placeBeside(sheet, sizeOf());
    if (beside && beside->cramped) {
        caption = caption.narrowed();
        beside = placeBeside(sheet, sizeOf());
    }
    if (!beside) caption = {captionOf(painting.model, *sheet.plane).oneLine()};
    // Failing that, in the corner, below the breadcrumb if there is one.
    Point at =
        beside ? beside->at : sheet.clip.low + Point(15, painting.model.request.dived.empty() ? 9 : 54);
    for (const Box& other : taken) {
        // It steps over a tall legend.
        const float above = other.low.y - sizeOf().y - 4;
        if (beside && other.overlaps({at, at + sizeOf()}) && at.y - above < 80) at.y = above;
    }
    const Box box{at, at + sizeOf()};
    if (overlapsAny(taken, box)) return;
    taken.push_back(box);

    const Color halo = painting.theme.background.faded(opacity);
    if (sheet.covers(box.centre())) layer.fill(box.grown(5).corners(), halo.faded(0.8F));
    layer.texts.push_back(typesetter.place(caption.title, kHeadingFont, at, Point(0),
                                           painting.theme.text.faded(0.9F * opacity), halo));
    for (const std::string& count : caption.counts) {
        at.y += kLineHeight;
        layer.texts.push_back(
            typesetter.place(count, kNoteFont, at, Point(0), painting.theme.quietText.faded(opacity), halo));
    }
}

void paintWindowButtons(const Sheet& sheet, Color ink, Layer& layer) {
    using Part = Windows::Part;
    const Point close = Windows::partOf(sheet.window, Part::Close).centre();
    const Point shrink = Windows::partOf(sheet.window, Part::Shrink).centre();
    layer.line(close - Point(4, 4), close + Point(4, 4), 1.5F, ink);
    layer.line(close - Point(4, -4), close + Point(4, -4), 1.5F, ink);
    layer.line(shrink - Point(5, 0), shrink + Point(5, 0), 1.5F, ink);
    if (sheet.shrunk) layer.line(shrink - Point(0, 5), shrink + Point(0, 5), 1.5F, ink);
    if (!sheet.shrunk)
        layer.line(sheet.window.high - Point(11, 3), sheet.window.high - Point(3, 11), 1.5F, ink);
}

void paintGuideNumbers(const Painting& painting, const Sheet& sheet, Typesetter& typesetter, Layer& layer,
                       std::vector<Box>& taken) {
    const auto& guides = painting.model.snapshot().placement->guides;
    if (!painting.model.request.dived.empty() || sheet.windowed > 0) return;
    for (std::size_t at = 0; at < guides.size(); ++at) {
        // As far round towards the back as the guide stays on the plane.
        const Polygon circle = regularPolygon(Point(0), guides[at], 240);
        const auto leaves = std::find_if(circle.begin(), circle.begin() + 110,
                                         [&](Point point) { return !contains(sheet.outline, point); });
        const auto pixel = leaves == circle.begin() ? std::nullopt : sheet.projection.toScreen(*(leaves - 1));
        if (!pixel || !sheet.clip.grown(-12).contains(*pixel)) continue;
        Text number = typesetter.place(std::to_string(at + 1), {11}, *pixel, Point(0.5F),
                                       painting.theme.quietText.faded(sheet.presence),
                                       painting.theme.plane.faded(sheet.presence));
        if (overlapsAny(taken, number.box.grown(7))) continue;
        taken.push_back(number.box);
        layer.texts.push_back(std::move(number));
    }
}

}  // namespace

void paintCaptions(const Painting& painting, std::span<const Sheet> sheets, Typesetter& typesetter,
                   Layer& layer, std::vector<Box>& taken) {
    for (auto sheet = sheets.rbegin(); sheet != sheets.rend(); ++sheet)
        paintCaption(painting, *sheet, typesetter, layer, taken);
    const auto front =
        std::find_if(sheets.rbegin(), sheets.rend(), [](const Sheet& sheet) { return sheet.inUse(); });
    if (front != sheets.rend()) paintGuideNumbers(painting, *front, typesetter, layer, taken);
}

void paintWindowFrame(const Painting& painting, const Sheet& sheet, Typesetter& typesetter, Layer& layer) {
    using Part = Windows::Part;
    const Theme& theme = painting.theme;
    const float opacity = sheet.windowed * sheet.windowed;
    const Box title = Windows::partOf(sheet.window, Part::Title);
    layer.fill(sheet.window.corners(), theme.plane.faded(opacity));
    layer.fill(title.corners(), theme.control.faded(opacity));
    layer.outline(sheet.window.corners(), 1, theme.rim.faded(0.6F * opacity));

    if (!painting.forFigure) paintWindowButtons(sheet, theme.quietText.faded(opacity), layer);

    const auto fitting =
        static_cast<std::size_t>(std::max(title.size().x - 2 * Windows::kTitleHeight - 14, 0.0F) / 6.4F);
    layer.texts.push_back(typesetter.place(abridged(sheet.title, fitting), {12, true},
                                           {title.low.x + 10, title.centre().y}, {0, 0.5F},
                                           theme.text.faded(opacity)));
}

}  // namespace strata
