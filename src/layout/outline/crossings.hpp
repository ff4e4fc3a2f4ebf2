#pragma once

#include "base/progress.hpp"
#include "hierarchy/levels/levels.hpp"
#include "layout/placement.hpp"

namespace strata::outline {

/// Swaps nodes that have the same parent, and then moves them a little, whenever that removes crossings of
/// the graph's edges. No region changes. The work is bounded: the smallest clusters go first, and a graph of
/// over 5,000 edges, in which single edges cannot be followed anyway, is left as it is.
void reduceCrossings(const Levels& levels, Placement& placement, const Progress& progress);

/// The pairs of straight edges that cross. O(edges²).
int countCrossings(const Adjacency& graph, IdVector<NodeId, Point> positions);

}  // namespace strata::outline
