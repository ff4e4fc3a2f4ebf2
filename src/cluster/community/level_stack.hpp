#pragma once

#include <span>
#include <vector>

#include "graph/quotient.hpp"
#include "hierarchy/tree.hpp"

namespace strata::community {

/// One level of a hierarchy that is being built.
struct StackedLevel {
    enum class Origin { Split, Optimum, Search, Gathering };

    /// Of the nodes.
    Partition clusters;
    Origin origin;
};

/// Nested levels, finest first.
using LevelStack = std::vector<StackedLevel>;

/// The partition of the parts of `lower` that the coarser `upper` makes.
Partition groupingOf(const Partition& lower, const Partition& upper);

/// Drops each level that has one cluster, or no fewer than the level below.
void dropRepeatedLevels(LevelStack& levels);

/// Level i + 1 of the tree is `levels[i]`, so none may repeat the one below. A cluster of one item is
/// carried.
Tree treeOf(std::uint32_t nodeCount, const LevelStack& levels);

}  // namespace strata::community
