#include "scene/model/transition.hpp"

#include <algorithm>

#include "scene/view/easing.hpp"

namespace strata {
namespace {

/// The plane whose marks a new plane starts from: its own level's, or the nearest that there is.
const Plane& originOf(const Model& before, const Plane& plane) {
    if (const Plane* same = before.plane(plane.level)) return *same;
    return *std::ranges::min_element(before.planes, {}, [&](const Plane& other) {
        return std::abs(std::log((other.cutGraph->size() + 1.0) / (plane.cutGraph->size() + 1.0)));
    });
}

}  // namespace

Transition::Departure Transition::departureOf(const Model& next, const Plane& plane) const {
    const Plane& origin = originOf(*model_, plane);
    const MovingMarks was = marks(origin);
    Departure result{std::vector<Mark>(plane.marks.size()), std::vector<Box>(plane.chunks.size())};
    for (std::size_t chunk = 0; chunk < plane.chunks.size(); ++chunk) {
        result.bounds[chunk] = plane.chunks[chunk].bounds;
        const RankRange entries = plane.chunkEntries(chunk);
        for (Vertex v = entries.begin; v < entries.end; ++v) {
            const Mark goal = plane.marks[v];
            result.marks[v] = goal;
            if (goal.radius == 0) continue;
            const NodeId hub = next.snapshot().names().hub(plane.cutGraph->entries[v]);
            const Mark start = was[origin.cutGraph == plane.cutGraph
                                       ? v
                                       : origin.cutGraph->entryAt(model_->hierarchy().rank(hub))];
            result.marks[v] = start.radius > 0
                                  ? Mark{start.at, std::min(start.radius, 3 * goal.radius), start.color}
                                  : Mark{goal.at, goal.radius, goal.color.faded(0)};
            result.bounds[chunk].add(result.marks[v].at);
        }
    }
    return result;
}

void Transition::start(std::shared_ptr<const Model> next) {
    std::vector<Departure> departures;
    if (model_ && model_->snapshot().dataset == next->snapshot().dataset) {
        for (const Plane& plane : next->planes) departures.push_back(departureOf(*next, plane));
    }
    previous_ = departures.empty() ? nullptr : model_;
    model_ = std::move(next);
    departures_ = std::move(departures);
    interruptedRegions_ = std::exchange(shownRegions_, {});
    progress_ = 0;
}

bool Transition::advance(float elapsed) {
    if (!moving()) return false;
    progress_ += elapsed / kGlideSeconds;
    if (progress_ >= 1) {
        previous_ = nullptr;
        departures_.clear();
        shownRegions_.clear();
    }
    return true;
}

MovingMarks Transition::marks(const Plane& plane) const {
    return {plane.marks.data(), moving() ? departure(plane).marks.data() : nullptr, easeOut(progress_)};
}

const Box& Transition::bounds(const Plane& plane, std::size_t chunk) const {
    return moving() ? departure(plane).bounds[chunk] : plane.chunks[chunk].bounds;
}

Transition::Region Transition::region(ClusterId cluster) const {
    Region goal{model_->region(cluster), model_->itemStyles.regionColor(cluster)};
    if (!moving() || goal.polygon.empty()) return goal;

    Region start;
    if (const Item was = counterpart(cluster, model_->clustering(), previous_->clustering());
        was.isCluster()) {
        const auto interrupted = interruptedRegions_.find(was.cluster().index);
        start =
            interrupted != interruptedRegions_.end()
                ? interrupted->second
                : Region{previous_->region(was.cluster()), previous_->itemStyles.regionColor(was.cluster())};
    }
    if (start.polygon.empty()) start = {goal.polygon, goal.color.faded(0)};
    const float t = easeOut(progress_);
    return shownRegions_[cluster.index] = {blendPolygons(start.polygon, goal.polygon, t),
                                           mix(start.color, goal.color, t)};
}

Polygon blendPolygons(const Polygon& a, const Polygon& b, float t) {
    if (a == b) return b;
    const auto lowest = [](const Polygon& polygon) {
        return static_cast<std::size_t>(
            std::ranges::min_element(polygon, {}, [](Point p) { return std::pair(p.y, p.x); }) -
            polygon.begin());
    };
    const std::size_t startA = lowest(a);
    const std::size_t startB = lowest(b);
    const auto cornerA = [&](std::size_t i) { return a[(startA + i) % a.size()]; };
    const auto cornerB = [&](std::size_t j) { return b[(startB + j) % b.size()]; };
    // Corners that nearly coincide are dropped, or a chain of interrupted morphs would gather them without
    // end.
    const float least = glm::length(boundsOf(b).size()) / 200;

    Polygon blended;
    for (std::size_t i = 0, j = 0; i < a.size() || j < b.size();) {
        const Point corner = cornerA(i) * (1 - t) + cornerB(j) * t;
        if (blended.empty() || glm::distance(corner, blended.back()) > least) blended.push_back(corner);
        const bool sideOfA = j == b.size() || (i < a.size() && cross(cornerA(i + 1) - cornerA(i),
                                                                     cornerB(j + 1) - cornerB(j)) >= 0);
        ++(sideOfA ? i : j);
    }
    return blended;
}

}  // namespace strata
