#pragma once

#include <span>

#include "hierarchy/hierarchy.hpp"
#include "layout/placement.hpp"

namespace strata {

/// For layouts that place only the nodes, in about the disc of radius 1. Puts each cluster at its members'
/// centre, with their padded convex hull as its region. A region holds its children's regions and has few
/// corners; the root's is an oval around everything. O(n log n).
void wrapClusters(const Hierarchy& hierarchy, Placement& placement);

/// The same for the listed clusters only, in any order. Their other children must be wrapped already.
/// Costs the number of their children.
void wrapClusters(const Hierarchy& hierarchy, std::span<const ClusterId> clusters, Placement& placement);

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
