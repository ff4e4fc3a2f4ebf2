#pragma once

#include <vector>

#include "graph/adjacency.hpp"

namespace strata {

/// The graph with its ends' similarity as each edge's weight.
Adjacency withSimilarityWeights(Adjacency graph);

/// The graph with -ln of its ends' similarity as each edge's weight. Sums of these, the log distances, stay
/// apart where the similarities themselves underflow.
Adjacency withLogDistances(Adjacency graph);

/// -ln of the similarity of `source` to every vertex, infinite without a path. One breadth-first pass over a
/// graph from `withLogDistances`.
std::vector<double> logDistanceRow(const Adjacency& logGraph, Vertex source);

}  // namespace strata
