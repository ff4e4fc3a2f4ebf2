#include "geometry/free_space.hpp"

#include <algorithm>
#include <optional>

#include "geometry/convex.hpp"
#include "geometry/hull.hpp"

namespace strata {
namespace {

Point nearestOnBorder(std::span<const Point> polygon, Point point) {
    Point nearest = polygon.back();
    Point from = polygon.back();
    for (const Point to : polygon) {
        const Point side = to - from;
        const float along = side == Point(0) ? 0 : glm::dot(point - from, side) / glm::dot(side, side);
        const Point onSide = from + side * std::clamp(along, 0.0F, 1.0F);
        if (glm::distance(onSide, point) < glm::distance(nearest, point)) nearest = onSide;
        from = to;
    }
    return nearest;
}

/// A border between a node and the core, at 35% of the way from the node.
std::optional<HalfPlane> borderAgainst(Point node, const Polygon& core, Cuts cuts) {
    Point way = node - nearestOnBorder(core, node);
    if (cuts == Cuts::Upright) way[std::abs(way.x) < std::abs(way.y) ? 0 : 1] = 0;
    if (!(glm::length(way) > 0) || (area(core) > 0 && contains(core, node))) return std::nullopt;
    return HalfPlane{node - 0.35F * way, glm::normalize(way)};
}

/// A border between a cell and the core, parallel to the side of the cell that separates them best.
std::optional<HalfPlane> borderAgainst(std::span<const Point> cell, const Polygon& core, float gap) {
    std::optional<HalfPlane> border;
    float widest = 0;
    for (const HalfPlane side : sidesOf(cell)) {
        const float clearance =
            side.excess(std::ranges::min(core, {}, [&](Point p) { return side.excess(p); }));
        if (clearance <= widest) continue;
        widest = clearance;
        border = HalfPlane{side.through + side.normal * std::min(gap, clearance / 2), -side.normal};
    }
    return border;
}

}  // namespace

Polygon freeSpaceAround(std::vector<Point> core, float margin, const Obstacles& obstacles, float gap,
                        Cuts cuts) {
    constexpr std::size_t kMostCorners = 16;
    const bool upright = cuts == Cuts::Upright;
    const Polygon hull = upright ? boundsOf(core).corners() : convexHull(std::move(core));
    Polygon space = upright ? boundsOf(hull).grown(margin).corners() : paddedHull(hull, margin, kMostCorners);
    const auto keepBehind = [&](std::optional<HalfPlane> border) {
        if (!border) {
            space.clear();
        } else if (std::ranges::any_of(space, [&](Point corner) { return border->excess(corner) > 0; })) {
            space = clipped(space, *border);
        }
    };
    for (const HalfPlane side : sidesOf(inset(obstacles.region, gap))) keepBehind(side);
    for (const auto cell : obstacles.cells) keepBehind(borderAgainst(cell, hull, gap));
    const Box reach = boundsOf(hull).grown(3 * margin);
    for (const Point node : obstacles.nodes) {
        if (reach.contains(node)) keepBehind(borderAgainst(node, hull, cuts));
    }
    return area(space) > 0 ? inset(space, 0) : Polygon();
}

}  // namespace strata
