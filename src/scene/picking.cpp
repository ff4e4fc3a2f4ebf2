#include "scene/picking.hpp"

#include <algorithm>

namespace strata {
namespace {

constexpr float kPickSlack = 6;

/// By the even-odd rule.
bool encircles(std::span<const Point> loop, Point point) {
    bool inside = false;
    Point previous = loop.back();
    for (const Point corner : loop) {
        if ((corner.y > point.y) != (previous.y > point.y) &&
            point.x < corner.x + (previous.x - corner.x) * (point.y - corner.y) / (previous.y - corner.y)) {
            inside = !inside;
        }
        previous = corner;
    }
    return inside;
}

const Sheet* frontSheetAt(std::span<const Sheet> sheets, Point pixel) {
    const auto found = std::find_if(sheets.rbegin(), sheets.rend(),
                                    [&](const Sheet& sheet) { return sheet.inUse() && sheet.covers(pixel); });
    return found == sheets.rend() ? nullptr : &*found;
}

}  // namespace

Item pickMark(const Morph& morph, std::span<const Sheet> sheets, Point pixel) {
    const Box around = Box{pixel, pixel}.grown(50);
    Item best;
    float least = INFINITY;
    // Planes are translucent, so a mark behind one can be picked, though only squarely.
    float handicap = 0;
    for (auto sheet = sheets.rbegin(); sheet != sheets.rend(); ++sheet) {
        const Plane& plane = *sheet->plane;
        for (std::size_t chunk = 0;
             sheet->inUse() && sheet->clip.contains(pixel) && chunk < plane.chunks.size(); ++chunk) {
            if (!sheet->projection.mayShow(morph.bounds(plane, chunk), around)) continue;
            for (Vertex v = plane.chunkEntries(chunk).begin; v < plane.chunkEntries(chunk).end; ++v) {
                const Mark mark = sheet->marks[v];
                const glm::vec3 lifted = sheet->projection.lift(mark.at);
                if (mark.radius == 0 || lifted.z < Projection::kNearest || !sheet->entries.contains(v))
                    continue;
                const float distance = glm::distance(Point(lifted) / lifted.z, pixel) + handicap;
                const float radius = sheet->radiusOnScreen(mark.radius, lifted.z);
                const float miss = distance < radius ? distance / radius : 1 + distance - radius;
                if (miss < least && miss <= kPickSlack + 1) {
                    least = miss;
                    best = plane.slice->entries[v];
                }
            }
        }
        if (!sheet->covers(pixel)) continue;
        if (sheet->windowed > 0.5F) break;
        if (sheet->inUse()) handicap = kPickSlack - 2;
    }
    return best;
}

Item pickRegion(const Morph& morph, std::span<const Sheet> sheets, Point pixel) {
    const Sheet* sheet = frontSheetAt(sheets, pixel);
    const auto onMap =
        sheet != nullptr && sheet->clip.contains(pixel) ? sheet->projection.toMap(pixel) : std::nullopt;
    if (!onMap) return {};
    const Model& model = *morph.model();
    const Hierarchy& hierarchy = model.hierarchy();
    const Slice& slice = *sheet->plane->slice;

    std::vector<Item> candidates{sheet->top};
    if (sheet->top == hierarchy.root() && !model.request.dived.empty())
        candidates.assign(model.request.dived.begin(), model.request.dived.end());
    Item found;
    while (true) {
        const auto holder = std::ranges::find_if(candidates, [&](Item item) {
            return item.isCluster() && contains(model.region(item.cluster()), *onMap);
        });
        if (holder == candidates.end()) break;
        found = *holder;
        if (hierarchy.contains(slice.entries[slice.entryAt(hierarchy.range(found).begin)], found)) break;
        const auto children = hierarchy.children(found.cluster());
        candidates.assign(children.begin(), children.end());
    }
    return found == hierarchy.root() ? Item() : found;
}

std::vector<Item> pickInside(std::span<const Sheet> sheets, std::span<const Point> loop) {
    if (loop.size() < 3) return {};
    const Box bounds = boundsOf(loop);
    const Sheet* sheet = frontSheetAt(sheets, bounds.centre());
    for (std::size_t at = 0; sheet == nullptr && at < loop.size(); ++at)
        sheet = frontSheetAt(sheets, loop[at]);
    if (sheet == nullptr) return {};

    std::vector<Item> inside;
    for (Vertex v = sheet->entries.begin; v < sheet->entries.end; ++v) {
        const auto pixel = sheet->projection.toScreen(sheet->marks.at(v));
        if (sheet->marks[v].radius > 0 && pixel && bounds.contains(*pixel) && sheet->clip.contains(*pixel) &&
            encircles(loop, *pixel)) {
            inside.push_back(sheet->plane->slice->entries[v]);
        }
    }
    return inside;
}

std::optional<std::pair<const Sheet*, Vertex>> entryFor(const Hierarchy& hierarchy,
                                                        std::span<const Sheet> sheets, Item item) {
    std::optional<std::pair<const Sheet*, Vertex>> best;
    float least = INFINITY;
    for (const Sheet& sheet : sheets) {
        const Vertex v = sheet.plane->slice->entryAt(hierarchy.range(item).begin);
        if (!sheet.entries.contains(v) || sheet.plane->marks[v].radius == 0) continue;
        const float levelsUp = static_cast<float>(hierarchy.level(sheet.plane->slice->entries[v]).index) -
                               static_cast<float>(hierarchy.level(item).index);
        const float misfit = std::abs(levelsUp) + (sheet.inUse() ? 0 : 0.5F);
        if (misfit < least) {
            least = misfit;
            best = {&sheet, v};
        }
    }
    return best;
}

Spot locate(const Model& model, std::span<const Sheet> sheets, Item item) {
    const auto entry = entryFor(model.hierarchy(), sheets, item);
    if (!entry) return {Point(-1), false};
    const Sheet& sheet = *entry->first;
    const auto pixel = sheet.projection.toScreen(sheet.marks.at(entry->second));
    if (!pixel) return {Point(-1), false};
    const bool behindWindow = std::ranges::any_of(
        sheets.subspan(&sheet - sheets.data() + 1),
        [&](const Sheet& other) { return other.windowed > 0.5F && other.covers(*pixel); });
    return {*pixel, sheet.inUse() && sheet.clip.contains(*pixel) && !behindWindow &&
                        sheet.plane->slice->entries[entry->second] == item};
}

}  // namespace strata
