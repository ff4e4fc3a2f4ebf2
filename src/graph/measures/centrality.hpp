#pragma once

#include <vector>

#include "base/progress.hpp"
#include "graph/adjacency.hpp"

namespace strata {

/// PageRank with damping 0.85 and no weights; a vertex without outgoing edges links to all. Each row of
/// `incoming` lists the vertices that point to it. It takes about 40 passes over a `symmetric` graph, and
/// up to 130 over another, on all cores.
std::vector<double> pageRank(const Adjacency& incoming, bool symmetric, const Progress& progress);

/// How many sources `betweenness` should use: all vertices up to 10⁸ vertices × edges, and else a sample.
std::uint32_t betweennessSources(const Adjacency& graph);

/// For each vertex, the sum over all pairs of others of the share of their shortest paths that pass it
/// (Brandes, 2001). With fewer sources than vertices it is an unbiased estimate from a fixed random sample
/// (Brandes and Pich, 2007). O(sources × edges), on all cores.
std::vector<double> betweenness(const Adjacency& graph, std::uint32_t sourceCount, const Progress& progress);

}  // namespace strata
