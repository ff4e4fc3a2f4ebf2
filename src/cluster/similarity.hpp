#pragma once

#include <vector>

#include "graph/progress.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// Up to this many nodes, the similarity and linkage methods are exact.
inline constexpr std::uint32_t kExactNodeLimit = 2000;

struct SimilarityOptions {
    double tau = 0;
    int knn = 1;
    int maxClusters = 500;
    int levels = 6;
};

/// Fills the tree's `seeds`.
Hierarchy clusterBySimilarity(const Adjacency& graph, const SimilarityOptions& options,
                              const Progress& progress = {});

/// The degree from which a node may become a seed.
double seedThreshold(const Adjacency& graph, double tau);

/// The similarity of two neighbours.
inline double neighbourSimilarity(std::uint32_t degreeA, std::uint32_t degreeB) {
    return 1.0 / (degreeA + degreeB - 1);
}

/// The similarity of `source` to every vertex. One breadth-first pass.
std::vector<double> similarityRow(const Adjacency& graph, Vertex source);

struct SimilarNode {
    NodeId node;
    double similarity;
};

/// The other nodes most similar to `source`, best first. It searches only as far as it must.
std::vector<SimilarNode> mostSimilar(const Adjacency& graph, NodeId source, std::size_t count);

}  // namespace strata
