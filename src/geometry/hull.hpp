#pragma once

#include <span>
#include <vector>

#include "geometry/polygon.hpp"

namespace strata {

/// The polygon grown by up to `radius` all round, with rounded corners.
Polygon dilated(const Polygon& polygon, float radius, int cornersPerTurn);

/// A convex polygon of at most `mostCorners` (5 or more) that holds every point with about `padding`, which
/// must be positive, to spare. Empty without points.
Polygon paddedHull(std::vector<Point> points, float padding, std::size_t mostCorners);

/// A nearly smallest disc that holds the points with a small margin.
Polygon enclosingDisc(std::span<const Point> points);

/// The outline of the planes: that disc, but flattened around a wide picture, which can then fill a screen.
Polygon enclosingOval(std::span<const Point> points);

}  // namespace strata
