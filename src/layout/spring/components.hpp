#pragma once

#include <vector>

#include "graph/adjacency.hpp"
#include "layout/geometry.hpp"

namespace strata::spring {

/// A connected component as a graph of its own, in breadth-first order so that neighbours are near in memory.
struct Component {
    std::vector<NodeId> nodes;
    /// Every weight is 1.
    Adjacency graph;

    [[nodiscard]] std::vector<Point> gather(const IdVector<NodeId, Point>& positions) const;
};

/// The components that hold any of `starts`, the largest first.
std::vector<Component> componentsOf(const Adjacency& graph, std::span<const NodeId> starts);

}  // namespace strata::spring
