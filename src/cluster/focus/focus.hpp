#pragma once

#include "base/progress.hpp"
#include "cluster/options.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// The graph as seen from one node (Boutin and Hascoët, 2004). Layer m holds the nodes m hops from the focus,
/// and two of them share a k-cluster when a path joins them within layers m to m + k. Each k at which
/// something merges is a level. The top level has no limit on k: its entries, the meta-nodes, form a tree.
/// Every other component takes its node of highest degree as its focus. Weights play no part.
///
/// A cluster that would have one child is carried, not stored, so a thousand levels cost no more than one.
/// Only the focus always gets a meta-node, which keeps the top level from vanishing when the graph is a tree.
/// Fills the tree's `focus` and `reach`. Exact, in near-linear time.
///
/// Without a `focus` it takes the node of highest degree. When there are more values of k than `levels`, the
/// highest finite ones are left out.
Hierarchy clusterByFocus(const Adjacency& graph, NodeId focus = {}, int levels = ClusterOptions().levels,
                         const Progress& progress = {});

}  // namespace strata
