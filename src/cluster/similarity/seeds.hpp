#pragma once

#include "cluster/similarity/similarity.hpp"

namespace strata {

/// The vertices that k-means starts from, in rising order. Candidates are taken by falling degree, and one is
/// dropped when its neighbourhood shares with a kept seed's at least half as many vertices as its degree.
std::vector<Vertex> chooseSeeds(const Adjacency& graph, const ClusterOptions& options,
                                const Progress& progress);

}  // namespace strata
