#pragma once

#include <memory>
#include <span>

#include "graph/graph.hpp"

namespace strata {

/// The ids of a graph's nodes. They let what refers to nodes by number be used with another graph.
using SharedIds = std::shared_ptr<const StringTable>;

inline SharedIds idsOf(const std::shared_ptr<const Graph>& graph) {
    return {graph, &graph->ids};
}

/// Whether both have the same ids in the same order, so that node numbers mean the same.
bool sameIds(const StringTable& a, const StringTable& b);

/// Nodes of `from` as `to` numbers them. Those that `to` lacks are left out.
std::vector<NodeId> sameNodes(std::span<const NodeId> nodes, const StringTable& from, const StringTable& to);

}  // namespace strata
