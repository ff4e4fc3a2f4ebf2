#pragma once

#include "base/progress.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

struct CommunityOptions {
    /// Above 0. The higher it is, the smaller the communities.
    double resolution = 1;
    /// At least 2: the most clusters on the top level, and about the most children of any other.
    int fanOut = 30;
    /// From 0 to 1: how far modularity is traded for siblings of similar size. At 1, no top cluster is over
    /// twice the mean.
    double balance = 0;
    /// At least 1: the most levels between the nodes and the root. The communities get the first, their
    /// groups the second, and their parts the rest.
    int levels = 6;
    std::uint64_t seed = 1;
};

/// A hierarchy around the modularity optimum (Huang and Nguyen, section 4).
///
/// One level holds the communities that the Leiden algorithm finds, each of them connected. The levels below
/// split each by the modularity of its own subgraph, as far as it has structure. The levels above merge the
/// smallest into their best-connected neighbours, and gather what has no neighbour.
///
/// About linear in the edges, on all cores, with the same result at any thread count.
Hierarchy clusterByCommunity(const Adjacency& graph, const CommunityOptions& options,
                             const Progress& progress = {});

}  // namespace strata
