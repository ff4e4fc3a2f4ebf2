#pragma once

#include "cluster/options.hpp"
#include "graph/graph.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// The user's own hierarchy, with its names in `Tree::names`. Nodes without a group, or without a value in a
/// column, go to a cluster named "(none)". Groups of equal depth share a level, and a prefix that all labels
/// have is the root's name. Linear in the nodes and their text.
///
/// With neither `by` nor `split`, the groups of the file are used. With both, the split labels divide the
/// finest column's groups. Of a hierarchy deeper than `levels`, the coarsest levels are kept.
///
/// Throws Error for an unknown column, or when there is nothing to group by.
Hierarchy clusterAsGiven(const Graph& graph, const ClusterOptions& options);

}  // namespace strata
