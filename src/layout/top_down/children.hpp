#pragma once

#include <algorithm>

#include "base/progress.hpp"
#include "hierarchy/levels/cut_graph.hpp"
#include "layout/division/siblings.hpp"

namespace strata::division {

/// Whether a child holds over 90% of its parent's nodes, and so lies about where the parent does. Work that
/// is linear in a child's members skips such a child. Each node is then visited O(log n) times in a tree of
/// any depth.
inline bool dominates(const Hierarchy& hierarchy, Item child, ClusterId parent) {
    return child.isCluster() && hierarchy.size(child) > 0.9 * hierarchy.size(parent);
}

/// Whether a cluster holds nothing but nodes.
inline bool isLowest(const Hierarchy& hierarchy, ClusterId cluster) {
    const auto children = hierarchy.children(cluster);
    return std::ranges::all_of(children, &Item::isNode);
}

/// The links and pulls of a cluster's children, summed from the links of any cut that is nowhere above them.
/// `anchors` has a rough position for the node of each rank, or is empty for no pulls.
Siblings linkedChildren(const Hierarchy& hierarchy, const CutGraph& below, ClusterId cluster,
                        const Polygon& region, std::span<const Point> anchors, const Progress& progress = {});

/// The same for a lowest cluster, straight from the graph. It needs the anchors.
Siblings linkedMembers(const Hierarchy& hierarchy, const Adjacency& graph, ClusterId cluster,
                       const Polygon& region, std::span<const Point> anchors, const Progress& progress = {});

/// For each cluster, the mean position of its members; for each node, its own.
PerItem<Point> meanPositions(const Hierarchy& hierarchy, IdVector<NodeId, Point> nodes);

}  // namespace strata::division
