#pragma once

#include "base/progress.hpp"
#include "graph/quotient.hpp"

namespace strata::community {

/// Connected communities of high modularity, by the Leiden algorithm (Traag, Waltman and van Eck, 2019).
/// Vertices move again on the way back from the coarsest graph (Rotta and Noack, 2011), which gains about as
/// much as a second iteration at a fraction of its cost. A graph with far fewer arcs than
/// `spareArcs` gets several tries.
Partition leiden(const Adjacency& graph, double resolution, std::uint64_t seed, const Progress& progress,
                 std::size_t spareArcs = 200000);

/// A few sweeps of the Louvain method (Blondel and others, 2008), or one pass of Leiden.
enum class SplitEffort { Quick, Careful };

/// Connected communities, sooner than by `leiden` and a little worse. Where it finds no structure, each
/// component is one community.
Partition subcommunities(const Adjacency& graph, double resolution, SplitEffort effort, std::uint64_t seed,
                         const Progress& progress);

}  // namespace strata::community
