#pragma once

#include <vector>

#include "graph/adjacency.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// Whether a component is too small to count among the graph's main parts.
inline bool isSmallComponent(std::uint32_t size, std::uint32_t largestSize) {
    return size < 100 && size * 10 <= largestSize;
}

/// By vertex: whether it lies in a small component. Linear.
std::vector<bool> inSmallComponents(const Adjacency& graph);

/// Whether an item is a cluster of nodes that have no edges. It stops at the first member that has one.
bool holdsOnlyUnlinked(const Adjacency& graph, const Hierarchy& hierarchy, Item item);

}  // namespace strata
