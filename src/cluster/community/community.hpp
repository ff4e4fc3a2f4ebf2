#pragma once

#include "base/progress.hpp"
#include "cluster/options.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// A hierarchy around the modularity optimum (Huang and Nguyen, section 4).
///
/// One level holds the communities that the Leiden algorithm finds, each of them connected. The levels below
/// split each by the modularity of its own subgraph, as far as it has structure. The levels above merge the
/// smallest into their best-connected neighbours, and gather what has no neighbour. Of too few
/// `levels`, the communities get the first, their groups the second, and their parts the rest.
///
/// About linear in the edges, on all cores, with the same result at any thread count.
Hierarchy clusterByCommunity(const Adjacency& graph, const ClusterOptions& options,
                             const Progress& progress = {}, const Adjacency* repelling = nullptr);

}  // namespace strata
