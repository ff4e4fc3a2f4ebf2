#pragma once

#include <span>
#include <vector>

#include "graph/adjacency.hpp"

namespace strata {

/// A connected component as a graph of its own, in breadth-first order so that neighbours are near in memory.
struct Component {
    std::vector<NodeId> nodes;
    /// Vertex v is `nodes[v]`. Rows are not sorted.
    Adjacency graph;

    /// The entries of its nodes in a table of all nodes.
    template <class Value>
    [[nodiscard]] std::vector<Value> gather(const IdVector<NodeId, Value>& table) const {
        std::vector<Value> gathered;
        gathered.reserve(nodes.size());
        for (const NodeId node : nodes) gathered.push_back(table[node]);
        return gathered;
    }
};

/// The components that hold any of `starts`, the largest first. Linear.
std::vector<Component> componentsOf(const Adjacency& graph, std::span<const NodeId> starts);
/// All of them.
std::vector<Component> componentsOf(const Adjacency& graph);

}  // namespace strata
