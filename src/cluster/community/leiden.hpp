#pragma once

#include "base/progress.hpp"
#include "graph/quotient.hpp"

namespace strata::community {

/// Connected communities of high modularity, by the Leiden algorithm (Traag, Waltman and van Eck, 2019).
/// Vertices move again on the way back from the coarsest graph (Rotta and Noack, 2011), which gains about as
/// much as a second iteration at a fraction of its cost. Small graphs get several tries.
Partition leiden(const Adjacency& graph, double resolution, std::uint64_t seed, const Progress& progress);

/// Connected communities from a few sweeps of the Louvain method (Blondel and others, 2008): quicker than
/// `leiden`, and a little short of it. Where it finds no structure, each component is one community.
Partition louvain(const Adjacency& graph, double resolution, std::uint64_t seed, const Progress& progress);

}  // namespace strata::community
