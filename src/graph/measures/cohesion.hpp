#pragma once

#include <vector>

#include "base/progress.hpp"
#include "graph/quotient.hpp"

namespace strata {

// Measures of how a vertex sits among its neighbours. They ignore weights.

/// The largest k such that the vertex is in a subgraph whose degrees are all k or more (Batagelj and
/// Zaveršnik, 2003). O(edges).
std::vector<double> coreNumbers(const Adjacency& graph, const Progress& progress);

/// The share of the pairs of a vertex's neighbours that are linked; 0 with fewer than two neighbours. It
/// needs sorted rows. O(edges^1.5), on all cores.
std::vector<double> localClustering(const Adjacency& graph, const Progress& progress);

/// 1 minus the sum, over the parts, of the squared share of a vertex's neighbours in that part (Guimerà and
/// Amaral, 2005). It is 0 if all neighbours are in one part. O(edges).
std::vector<double> participation(const Adjacency& graph, const Partition& partition);

}  // namespace strata
