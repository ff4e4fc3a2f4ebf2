#include "scene/view/picking.hpp"

#include <algorithm>

#include "scene/frame/appearance.hpp"

namespace strata {
namespace {

constexpr float kPickTolerance = 6;

/// Whether the point is inside the loop, by the even-odd rule.
bool loopContains(std::span<const Point> loop, Point point) {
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

const PlaneView* frontPlaneViewAt(std::span<const PlaneView> planeViews, Point pixel) {
    const auto found = std::find_if(planeViews.rbegin(), planeViews.rend(), [&](const PlaneView& planeView) {
        return planeView.inUse() && planeView.covers(pixel);
    });
    return found == planeViews.rend() ? nullptr : &*found;
}

}  // namespace

Item pickMark(const Transition& transition, std::span<const PlaneView> planeViews, Point pixel) {
    const Box around = Box{pixel, pixel}.grown(50);
    Item best;
    float bestScore = INFINITY;
    // Planes are translucent, so a mark behind one can be picked, but only by a more exact click.
    float penalty = 0;
    for (auto planeView = planeViews.rbegin(); planeView != planeViews.rend(); ++planeView) {
        const Plane& plane = *planeView->plane;
        for (std::size_t chunk = 0;
             planeView->inUse() && planeView->clip.contains(pixel) && chunk < plane.chunks.size(); ++chunk) {
            if (chunk % Plane::kGroupSize == 0 &&
                !planeView->projection.mayShow(transition.groupBounds(plane, chunk / Plane::kGroupSize),
                                               around)) {
                chunk += Plane::kGroupSize - 1;
                continue;
            }
            if (!planeView->projection.mayShow(transition.bounds(plane, chunk), around)) continue;
            for (Vertex v = plane.chunkEntries(chunk).begin; v < plane.chunkEntries(chunk).end; ++v) {
                const Mark mark = planeView->marks[v];
                const glm::vec3 lifted = planeView->projection.lift(mark.at);
                if (mark.radius == 0 || lifted.z < Projection::kNearest || !planeView->entries.contains(v))
                    continue;
                const float distance = glm::distance(Point(lifted) / lifted.z, pixel) + penalty;
                const float radius =
                    appearance::limitedRadius(mark.radius * planeView->projection.focal / lifted.z);
                const float miss = distance < radius ? distance / radius : 1 + distance - radius;
                if (miss < bestScore && miss <= kPickTolerance + 1) {
                    bestScore = miss;
                    best = plane.cutGraph->entries[v];
                }
            }
        }
        if (!planeView->covers(pixel)) continue;
        if (planeView->windowed > 0.5F) break;
        if (planeView->inUse()) penalty = kPickTolerance - 2;
    }
    return best;
}

Item pickRegion(const Transition& transition, std::span<const PlaneView> planeViews, Point pixel) {
    const PlaneView* planeView = frontPlaneViewAt(planeViews, pixel);
    const auto onMap = planeView != nullptr && planeView->clip.contains(pixel)
                           ? planeView->projection.toMap(pixel)
                           : std::nullopt;
    if (!onMap) return {};
    const Model& model = *transition.model();
    const Hierarchy& hierarchy = model.hierarchy();
    const CutGraph& cutGraph = *planeView->plane->cutGraph;

    std::vector<Item> candidates{planeView->top};
    if (planeView->top == hierarchy.root() && !model.request.dived.empty())
        candidates.assign(model.request.dived.begin(), model.request.dived.end());
    Item found;
    while (true) {
        const auto holder = std::ranges::find_if(candidates, [&](Item item) {
            return item.isCluster() && contains(model.region(item.cluster()), *onMap);
        });
        if (holder == candidates.end()) break;
        found = *holder;
        if (hierarchy.contains(cutGraph.entries[cutGraph.entryAt(hierarchy.range(found).begin)], found))
            break;
        const auto children = hierarchy.children(found.cluster());
        candidates.assign(children.begin(), children.end());
    }
    return found == hierarchy.root() ? Item() : found;
}

std::vector<Item> pickInside(std::span<const PlaneView> planeViews, std::span<const Point> loop) {
    if (loop.size() < 3) return {};
    const Box bounds = boundsOf(loop);
    const PlaneView* planeView = frontPlaneViewAt(planeViews, bounds.centre());
    for (std::size_t at = 0; planeView == nullptr && at < loop.size(); ++at)
        planeView = frontPlaneViewAt(planeViews, loop[at]);
    if (planeView == nullptr) return {};

    std::vector<Item> inside;
    for (Vertex v = planeView->entries.begin; v < planeView->entries.end; ++v) {
        const auto pixel = planeView->projection.toScreen(planeView->marks.at(v));
        if (planeView->marks[v].radius > 0 && pixel && bounds.contains(*pixel) &&
            planeView->clip.contains(*pixel) && loopContains(loop, *pixel)) {
            inside.push_back(planeView->plane->cutGraph->entries[v]);
        }
    }
    return inside;
}

std::optional<std::pair<const PlaneView*, Vertex>> entryFor(const Hierarchy& hierarchy,
                                                            std::span<const PlaneView> planeViews,
                                                            Item item) {
    std::optional<std::pair<const PlaneView*, Vertex>> best;
    float bestScore = INFINITY;
    for (const PlaneView& planeView : planeViews) {
        const Vertex v = planeView.plane->cutGraph->entryAt(hierarchy.range(item).begin);
        if (!planeView.entries.contains(v) || planeView.plane->marks[v].radius == 0) continue;
        const float levelsUp =
            static_cast<float>(hierarchy.level(planeView.plane->cutGraph->entries[v]).index) -
            static_cast<float>(hierarchy.level(item).index);
        const float mismatch = std::abs(levelsUp) + (planeView.inUse() ? 0 : 0.5F);
        if (mismatch < bestScore) {
            bestScore = mismatch;
            best = {&planeView, v};
        }
    }
    return best;
}

ScreenPosition locate(const Model& model, std::span<const PlaneView> planeViews, Item item) {
    const auto entry = entryFor(model.hierarchy(), planeViews, item);
    if (!entry) return {Point(-1), false};
    const PlaneView& planeView = *entry->first;
    const auto pixel = planeView.projection.toScreen(planeView.marks.at(entry->second));
    if (!pixel) return {Point(-1), false};
    const bool behindWindow = std::ranges::any_of(
        planeViews.subspan(&planeView - planeViews.data() + 1),
        [&](const PlaneView& other) { return other.windowed > 0.5F && other.covers(*pixel); });
    return {*pixel, planeView.inUse() && planeView.clip.contains(*pixel) && !behindWindow &&
                        planeView.plane->cutGraph->entries[entry->second] == item};
}

}  // namespace strata
