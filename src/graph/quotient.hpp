#pragma once

#include <span>
#include <vector>

#include "graph/adjacency.hpp"

namespace strata {

/// A division of a graph's vertices into parts numbered from 0, none of them empty.
struct Partition {
    std::vector<std::uint32_t> partOf;
    std::uint32_t partCount = 0;
};

/// The vertices of each part, in rising order.
struct PartMembers {
    std::vector<std::uint32_t> offsets;
    std::vector<Vertex> vertices;

    explicit PartMembers(const Partition& partition);
    [[nodiscard]] std::span<const Vertex> operator[](std::uint32_t part) const {
        return {vertices.data() + offsets[part], vertices.data() + offsets[part + 1]};
    }
};

/// What a quotient adds up.
enum class ArcSum { Weights, Count };

/// One vertex per part, and between two parts the summed weight of their edges. Rows are not sorted.
/// O(vertices + edges), on all cores.
Adjacency quotient(const Adjacency& graph, const Partition& partition, ArcSum sum = ArcSum::Weights);

/// The given vertices and the edges among them, numbered by their place in `vertices`.
Adjacency inducedSubgraph(const Adjacency& graph, std::span<const Vertex> vertices);

/// Newman's modularity; 0 for a graph without weight.
double modularity(const Adjacency& graph, const Partition& partition, double resolution = 1);

}  // namespace strata
