#pragma once

#include "hierarchy/partitions.hpp"

namespace strata::community {

/// The connected pieces of each part.
Partition connectedPieces(const Adjacency& graph, const Partition& partition);

/// How many parts of equal size would have the same entropy. Tiny parts hardly raise this count.
double effectiveCount(std::span<const std::uint32_t> sizes);

/// The summed weight of each vertex's edges.
std::vector<float> strengths(const Adjacency& graph);

/// The vertices sorted by part. One look-up of a vertex's rank tells whether it is in a part, and where.
struct RankedParts : PartMembers {
    std::vector<std::uint32_t> rank;

    explicit RankedParts(const Partition& partition);
    /// As `inducedSubgraph`, at a cost that follows the part and not the graph.
    [[nodiscard]] Adjacency subgraph(const Adjacency& graph, std::uint32_t part) const;
};

}  // namespace strata::community
