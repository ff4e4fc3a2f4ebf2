#pragma once

#include <string_view>
#include <vector>

#include "cluster/embedding/embedding.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// A binary tree over the nodes. Branch b is node b below the node count, and merge b - count from there on.
struct Dendrogram {
    struct Merge {
        std::uint32_t left;
        std::uint32_t right;
        float height;
        /// Its leaves, as a run of `leaves`; those of `left` come first.
        RankRange span;
    };

    /// By rising height. Undoing the last K - 1 leaves K clusters.
    std::vector<Merge> merges;
    /// From left to right.
    std::vector<NodeId> leaves;
};

/// Agglomerative clustering of the points by Euclidean distance. Exact at any size, in about O(n log n).
/// Ward's height for clusters of a and b points is their centres' distance times sqrt(2ab / (a + b)).
Dendrogram agglomerate(const Embedding& points, Linkage linkage, const Progress& progress = {});

/// At place k - 1, the modularity of the cut that leaves k clusters, for k up to 500. Each pair of neighbours
/// counts once. O(edges).
std::vector<float> cutModularities(const Dendrogram& dendrogram, const Adjacency& graph);
/// The number of clusters with the highest of those modularities; at least 2 for three nodes or more.
std::uint32_t bestCut(std::span<const float> modularities);

/// Level 1 has `clusters` clusters. Further levels are higher cuts, each at a wide gap. O(nodes).
Hierarchy cutDendrogram(const Dendrogram& dendrogram, std::uint32_t clusters, int levels);

/// For the user: what the linkage method approximates above kExactNodeLimit, and how well.
std::string_view linkageApproximationNote();

}  // namespace strata
