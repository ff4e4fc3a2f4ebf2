#pragma once

#include "base/progress.hpp"
#include "cluster/community/level_stack.hpp"

namespace strata::community {

/// Inserts the levels that the evidence supports: between two levels, above the top one and, in a graph of up
/// to 250,000 edges, below the lowest. Within each upper cluster it runs Leiden on the graph of the children,
/// at the resolution that fits the result (Newman, 2016). Small components are not searched, and are one
/// cluster on a new top level. Weights play no part.
///
/// Costs one pass over the edges, and then only graphs of clusters.
void insertMissedLevels(const Adjacency& graph, LevelStack& levels, std::uint64_t seed,
                        const Progress& progress);

}  // namespace strata::community
