#pragma once

#include "base/progress.hpp"
#include "cluster/options.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// A hierarchy around the modularity optimum (Huang and Nguyen, section 4).
///
/// One level holds the communities that the Leiden algorithm finds, each of them connected. The levels below
/// split each by the modularity of its own subgraph. Further levels are inserted wherever the evidence for
/// them is clear. Last, where a cluster or the top level still has too many children, gathering levels merge
/// the smallest. If `levels` is too few, those with the weakest evidence are dropped, but never the optimum.
/// The nodes without edges are one further cluster.
///
/// About linear in the edges, on all cores, with the same result at any thread count.
Hierarchy clusterByCommunity(const Adjacency& graph, const ClusterOptions& options,
                             const Progress& progress = {}, const Adjacency* repelling = nullptr);

}  // namespace strata
