#pragma once

#include <string_view>
#include <vector>

#include "base/progress.hpp"
#include "cluster/options.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// Up to this many nodes, the similarity and linkage methods are exact.
inline constexpr std::uint32_t kExactNodeLimit = 2000;

/// K-means under node similarity, from well-separated seeds of high degree, repeated on the quotient graph
/// (Huang and Lai, 2006). Weights play no part. Fills the tree's `seeds` for level 1.
/// O(nodes x edges) up to `exactLimit` nodes. A larger graph or quotient is approximated, in near-linear
/// time.
Hierarchy clusterBySimilarity(const Adjacency& graph, const ClusterOptions& options,
                              const Progress& progress = {}, std::uint32_t exactLimit = kExactNodeLimit);

/// For the user: what `clusterBySimilarity` approximates above kExactNodeLimit, and how well.
std::string_view similarityApproximationNote();

/// The degree from which a node may become a seed.
double seedThreshold(const Adjacency& graph, double tau);

/// The similarity of two neighbours. That of any other pair is the smallest product of these along a path
/// with the fewest edges: 1 for a node and itself, and 0 without a path.
inline double neighbourSimilarity(std::uint32_t degreeA, std::uint32_t degreeB) {
    return 1.0 / (degreeA + degreeB - 1);
}

/// The similarity of `source` to every vertex; 0 where too small for a double. One breadth-first pass.
std::vector<double> similarityRow(const Adjacency& graph, Vertex source);

struct SimilarNode {
    NodeId node;
    double similarity;
};

/// The other nodes most similar to `source`, best first. It searches only as far as it must.
std::vector<SimilarNode> mostSimilar(const Adjacency& graph, NodeId source, std::size_t count);

}  // namespace strata
