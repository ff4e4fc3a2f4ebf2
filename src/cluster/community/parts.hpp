#pragma once

#include "graph/quotient.hpp"

namespace strata::community {

/// Every vertex alone.
Partition singletons(std::uint32_t vertexCount);

/// Numbers the labels, all below `labelBound`, in order of first appearance.
Partition compacted(std::vector<std::uint32_t> labels, std::uint32_t labelBound);

/// The partition of the vertices that results when `groups` divides the parts of `parts`.
Partition composed(Partition parts, const Partition& groups);

/// The connected pieces of each part.
Partition connectedPieces(const Adjacency& graph, const Partition& partition);

std::vector<std::uint32_t> partSizes(const Partition& partition);

/// How many parts of equal size would have the same entropy: a count that crumbs hardly raise.
double effectiveCount(std::span<const std::uint32_t> sizes);

/// The summed weight of each vertex's edges.
std::vector<float> strengths(const Adjacency& graph);

std::vector<float> sumByPart(std::span<const float> values, const Partition& partition);

/// The vertices sorted by part. One look-up of a vertex's rank tells whether it is in a part, and where.
struct RankedParts : PartMembers {
    std::vector<std::uint32_t> rank;

    explicit RankedParts(const Partition& partition);
    /// As `inducedSubgraph`, at a cost that follows the part and not the graph.
    [[nodiscard]] Adjacency subgraph(const Adjacency& graph, std::uint32_t part) const;
};

}  // namespace strata::community
