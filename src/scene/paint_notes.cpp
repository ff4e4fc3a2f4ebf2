// The words around the map: captions, the legend and the windows' title bars.
#include <algorithm>

#include "scene/painting.hpp"
#include "scene/windows.hpp"

namespace strata {
namespace {

constexpr Font kHeadingFont{13, true};
constexpr Font kNoteFont{12};
constexpr float kLegendRow = 18;
constexpr float kRampWidth = 130;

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
        layer.discs.push_back({at + Point(6, 8), 5.5F, swatch.color});
        write(swatch.label, kNoteFont, at + Point(18, 0), 0, theme.quietText);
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

}  // namespace

void paintCaptions(const Painting& painting, std::span<const Sheet> sheets, Typesetter& typesetter,
                   Layer& layer, std::vector<Box>& taken) {
    const Hierarchy& hierarchy = painting.model.hierarchy();
    Polygon rim;
    for (auto sheet = sheets.rbegin(); sheet != sheets.rend(); ++sheet) {
        const float opacity = sheet->presence * (1 - sheet->windowed);
        sheet->projection.project(sheet->outline, rim);
        if (opacity < 0.02F || rim.empty()) continue;
        const Plane& plane = *sheet->plane;
        const std::string title = plane.isCut() ? "Cut" : levelTitle(hierarchy, plane.level);
        const std::string count = plane.isCut() ? grouped(plane.countInView) + " in view"
                                                : levelCount(hierarchy, plane.level, plane.countInView);
        const Point size(
            std::max(typesetter.measure(title, kHeadingFont).x, typesetter.measure(count, kNoteFont).x), 34);

        // Beside the plane's leftmost point, or in the corner once that is out of sight.
        const Point leftmost =
            *std::ranges::min_element(rim, {}, [](Point corner) { return std::round(corner.x); });
        Box box{{leftmost.x - size.x - 26, boundsOf(rim).centre().y - size.y / 2}};
        const Box room = sheet->clip.grown(-10);
        if (box.low.x < room.low.x && leftmost.x > room.low.x + size.x / 2) box.low.x = room.low.x;
        if (plane.isCut() || !room.contains(box.low) || !room.contains(box.low + size)) {
            if (!sheet->projection.mayShow(boundsOf(sheet->outline), sheet->clip)) continue;
            // Below the breadcrumb, if there is one.
            box.low = room.low + Point(8, painting.model.request.dived.empty() ? 8 : 48);
        }
        box.high = box.low + size;
        if (overlapsAny(taken, box)) continue;
        const Color halo = painting.theme.background.faded(opacity);
        if (sheet->covers(box.centre())) layer.fill(box.grown(6).corners(), halo.faded(0.8F));
        layer.texts.push_back(typesetter.place(title, kHeadingFont, box.low, Point(0),
                                               painting.theme.text.faded(0.9F * opacity), halo));
        layer.texts.push_back(typesetter.place(count, kNoteFont, box.low + Point(0, 18), Point(0),
                                               painting.theme.quietText.faded(opacity), halo));
        taken.push_back(box);
    }
    const auto front =
        std::find_if(sheets.rbegin(), sheets.rend(), [](const Sheet& sheet) { return sheet.inUse(); });
    if (front != sheets.rend()) paintGuideNumbers(painting, *front, typesetter, layer, taken);
}

void paintLegend(const Painting& painting, Typesetter& typesetter, Layer& layer, std::vector<Box>& taken) {
    constexpr float kPadding = 10;
    std::vector<LegendEntry> entries = painting.model.legend;
    if (!painting.model.hierarchy().tree().seeds.empty()) entries.push_back({"A node with a ring is a seed"});
    if (entries.empty()) return;
    const auto layOut = [&](Point corner, Layer& into) {
        Point size(0, -kPadding);
        for (const LegendEntry& entry : entries) {
            const Point block = paintLegendEntry(entry, painting.theme, corner + Point(0, size.y + kPadding),
                                                 typesetter, into);
            size = {std::max(size.x, block.x), size.y + kPadding + block.y};
        }
        return size;
    };
    Layer trial;
    const Point size = layOut(Point(0), trial);
    const Point corner =
        glm::round(Point(layer.clip.low.x + 2 * kPadding, layer.clip.high.y - size.y - 2 * kPadding));
    const Box frame = Box{corner, corner + size}.grown(kPadding);
    layer.fill(frame.corners(), painting.theme.background.faded(0.88F));
    layOut(corner, layer);
    taken.push_back(frame);
}

void paintWindowFrame(const Painting& painting, const Sheet& sheet, Typesetter& typesetter, Layer& layer) {
    using Part = Windows::Part;
    const Theme& theme = painting.theme;
    const float opacity = sheet.windowed * sheet.windowed;
    const Box title = Windows::partOf(sheet.window, Part::Title);
    layer.fill(sheet.window.corners(), theme.plane.faded(opacity));
    layer.fill(title.corners(), theme.control.faded(opacity));
    layer.outline(sheet.window.corners(), 1, theme.rim.faded(0.6F * opacity));

    const Color ink = theme.quietText.faded(opacity);
    const Point close = Windows::partOf(sheet.window, Part::Close).centre();
    const Point shrink = Windows::partOf(sheet.window, Part::Shrink).centre();
    layer.line(close - Point(4, 4), close + Point(4, 4), 1.5F, ink);
    layer.line(close - Point(4, -4), close + Point(4, -4), 1.5F, ink);
    layer.line(shrink - Point(5, 0), shrink + Point(5, 0), 1.5F, ink);
    if (sheet.shrunk) layer.line(shrink - Point(0, 5), shrink + Point(0, 5), 1.5F, ink);
    if (!sheet.shrunk)
        layer.line(sheet.window.high - Point(11, 3), sheet.window.high - Point(3, 11), 1.5F, ink);

    const auto fitting =
        static_cast<std::size_t>(std::max(title.size().x - 2 * Windows::kTitleHeight - 14, 0.0F) / 6.4F);
    layer.texts.push_back(typesetter.place(abridged(sheet.title, fitting), {12, true},
                                           {title.low.x + 10, title.centre().y}, {0, 0.5F},
                                           theme.text.faded(opacity)));
}

}  // namespace strata
