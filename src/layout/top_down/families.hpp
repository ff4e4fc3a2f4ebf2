#pragma once

#include <algorithm>

#include "base/progress.hpp"
#include "hierarchy/levels/cut_graph.hpp"
#include "layout/division/family.hpp"

namespace strata::division {

/// Whether a child is so much of its parent that it lies where the parent does. Work in proportion to a
/// child's members skips such a child, so each node meets it only a logarithmic number of times in a tree of
/// any depth.
inline bool dominates(const Hierarchy& hierarchy, Item child, ClusterId parent) {
    return child.isCluster() && hierarchy.size(child) > 0.9 * hierarchy.size(parent);
}

/// Whether a cluster holds nothing but nodes.
inline bool isLowest(const Hierarchy& hierarchy, ClusterId cluster) {
    const auto children = hierarchy.children(cluster);
    return std::ranges::all_of(children, &Item::isNode);
}

/// The links and pulls of a cluster's children, summed from its members' edges. `anchors` has a rough
/// position for the node of each rank, or is empty for no pulls.
Family linkedFamily(const Hierarchy& hierarchy, const CutGraph& ground, ClusterId cluster,
                    const Polygon& region, std::span<const Point> anchors, const Progress& progress = {});

/// For each cluster, the mean position of its members; for each node, its own.
PerItem<Point> meanPositions(const Hierarchy& hierarchy, IdVector<NodeId, Point> nodes);

}  // namespace strata::division
