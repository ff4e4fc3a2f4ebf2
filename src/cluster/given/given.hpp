#pragma once

#include <string>
#include <vector>

#include "graph/graph.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// With neither columns nor a separator, the groups of the file are used. With both, the split labels divide
/// the finest column's groups.
struct GivenOptions {
    /// Node attributes, from coarse to fine.
    std::vector<std::string> columns;
    /// What to split labels at; ids are split instead when no label has it. The last piece is the node's own
    /// name, and the others are its groups: `java.awt.Frame` is in `java.awt`, which is in `java`.
    std::string separator;
    /// Of a deeper hierarchy, the coarsest levels are kept.
    int levels = 6;
};

/// The user's own hierarchy, with its names in `Tree::names`. Nodes without a group, or without a value in a
/// column, go to a cluster named "(none)". Groups of equal depth share a level, and a prefix that all labels
/// have is the root's name. Linear in the nodes and their text.
///
/// Throws Error for an unknown column, or when there is nothing to group by.
Hierarchy clusterAsGiven(const Graph& graph, const GivenOptions& options);

}  // namespace strata
