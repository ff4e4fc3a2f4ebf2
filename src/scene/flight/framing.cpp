#include "scene/flight/framing.hpp"

#include <algorithm>

#include "scene/flight/flight_style.hpp"

namespace strata {
namespace {

/// The entry and its neighbours. One far neighbour would shrink the rest to dust, so the far ones are left
/// out while at least half remain.
std::vector<Point> entryWithNeighbours(const Plane& plane, Vertex entry, float spacing) {
    const Point centre = plane.marks[entry].at;
    std::vector<Point> points{centre};
    for (const Arc arc : plane.cutGraph->links[entry]) {
        if (plane.marks[arc.to].radius > 0) points.push_back(plane.marks[arc.to].at);
    }
    const auto distance = [&](Point point) { return glm::distance(point, centre); };
    std::ranges::sort(points, {}, distance);
    const float reach =
        std::max(style::kFramedReachInSpacings * spacing, distance(points[points.size() / 2]));
    points.erase(std::ranges::upper_bound(points, reach, {}, distance), points.end());
    return points;
}

}  // namespace

std::optional<Viewpoint> framingOf(const StackShape& shape, Item item, float yaw, Item other) {
    const Hierarchy& hierarchy = shape.model.hierarchy();
    const int index = shape.planeOf(hierarchy.level(item));
    const Plane& plane = shape.flat() ? shape.finestPlane() : *shape.model.plane(shape.levelOf(index));
    const Vertex entry = plane.cutGraph->entryAt(hierarchy.range(item).begin);
    if (plane.marks[entry].radius == 0) return std::nullopt;

    const float spacing = plane.chunks[entry / Plane::kChunkSize].spacing;
    const float leastSpan = style::kArrivalSpanInStops * StackShape::stopSpan(spacing);
    if (other.valid()) {
        const Mark end = plane.marks[plane.cutGraph->entryAt(hierarchy.range(other).begin)];
        if (end.radius > 0)
            return shape.framing(Polygon{plane.marks[entry].at, end.at}, index, yaw, leastSpan);
    }
    Polygon region = item.isCluster() ? shape.model.region(item.cluster()) : Polygon();
    if (region.empty())
        return shape.framing(entryWithNeighbours(plane, entry, spacing), index, yaw, leastSpan);

    // A cluster is linked to most others, so its surroundings stand for its neighbours.
    constexpr float kSurroundings = 1.8F;
    const Point middle = centroid(region);
    for (Point& corner : region) corner = middle + (corner - middle) * kSurroundings;
    return shape.framing(region, index, yaw, leastSpan);
}

}  // namespace strata
