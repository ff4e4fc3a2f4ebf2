#pragma once

#include "base/progress.hpp"
#include "graph/quotient.hpp"

namespace strata::community {

/// The modularity of the attracting edges minus that of the repelling ones, each weighted by its share of the
/// total weight (Gómez, Jensen and Arenas, 2009). The resolution applies to the attracting edges.
double signedModularity(const Adjacency& attracting, const Adjacency& repelling, const Partition& partition,
                        double resolution);

/// Communities of high signed modularity, each connected by attracting edges. It runs the Louvain method from
/// `start` and from single vertices, and takes the better result. About linear, on one core.
Partition signedOptimum(const Adjacency& attracting, const Adjacency& repelling, const Partition& start,
                        double resolution, const Progress& progress);

}  // namespace strata::community
