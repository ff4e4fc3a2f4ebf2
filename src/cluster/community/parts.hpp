#pragma once

#include <functional>

#include "hierarchy/partitions.hpp"

namespace strata::community {

/// With fewer arcs than this, threads cost more than they save.
inline constexpr std::size_t kFewestArcsToShare = 40000;

/// How many threads to use for work in which each needs its own tables by vertex.
std::size_t threadsFor(const Adjacency& graph);

/// A label for each vertex, from work in which the parts do not affect each other. Each thread calls `label`
/// once, with the vertices of some of the parts as they come in `order`, and it replaces each by its label.
std::vector<std::uint32_t> labelsWithinParts(const Adjacency& graph, const Partition& partition,
                                             std::span<const Vertex> order,
                                             const std::function<void(std::span<Vertex>)>& label);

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
