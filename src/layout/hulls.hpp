#pragma once

#include <span>

#include "hierarchy/hierarchy.hpp"
#include "layout/placement.hpp"

namespace strata {

/// For layouts that place only the nodes, in about the disc of radius 1. Puts each cluster at its members'
/// centre, with their padded convex hull as its region. A region holds its children's regions and has few
/// corners; the root's is an oval around everything. O(n log n).
void fitHulls(const Hierarchy& hierarchy, Placement& placement);

/// The same for the listed clusters only, in any order. Their other children must have their hulls already.
/// Linear in the number of their children.
void fitHulls(const Hierarchy& hierarchy, std::span<const ClusterId> clusters, Placement& placement);

}  // namespace strata
