#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "geometry/polygon.hpp"

namespace strata {

inline Point unitAt(float angle) {
    return {std::cos(angle), std::sin(angle)};
}

/// The points on or behind a line.
struct HalfPlane {
    Point through;
    /// Points away from what is kept.
    Point normal;

    [[nodiscard]] float excess(Point point) const { return glm::dot(point - through, normal); }
    [[nodiscard]] HalfPlane opposite() const { return {through, -normal}; }
};

/// A polygon's sides, with unit normals.
std::vector<HalfPlane> sidesOf(std::span<const Point> polygon);
Polygon clipped(std::span<const Point> polygon, HalfPlane kept);
/// The half-plane with that unit normal which holds a fraction of the polygon's area.
HalfPlane cutOff(std::span<const Point> polygon, Point normal, float fraction);

/// The radius of a disc as large as the region.
float radiusOf(const Polygon& region);
/// Twice the area over the perimeter: the radius of a disc, and the width of a sliver.
float thickness(std::span<const Point> polygon);
/// Moves every side inwards by `margin`, or by less where little would be left. Sides too short to have a
/// reliable direction are dropped.
Polygon inset(std::span<const Point> polygon, float margin);

}  // namespace strata
