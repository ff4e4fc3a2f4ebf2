#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/edge_list.hpp"

namespace strata {

/// A row of an Adjacency. Algorithms run on graphs, subgraphs and quotients alike, so it is a plain index;
/// in a Graph's own adjacency it is a NodeId's.
using Vertex = std::uint32_t;

struct Arc {
    Vertex to;
    float weight;
    bool operator==(const Arc&) const = default;
};

/// Compressed sparse rows, without loops or repeats. An undirected edge is an arc in each of its ends' rows.
struct Adjacency {
    std::vector<std::uint32_t> offsets{0};
    std::vector<Arc> arcs;

    [[nodiscard]] std::uint32_t vertexCount() const { return size32(offsets) - 1; }
    [[nodiscard]] std::size_t edgeCount() const { return arcs.size() / 2; }
    [[nodiscard]] std::uint32_t degree(Vertex v) const { return offsets[v + 1] - offsets[v]; }
    [[nodiscard]] std::span<const Arc> operator[](Vertex v) const {
        return {arcs.data() + offsets[v], degree(v)};
    }
    bool operator==(const Adjacency&) const = default;
};

/// The graph that clustering sees: loops dropped, repeats merged, and their absolute weights added.
/// Rows are sorted by neighbour.
Adjacency undirectedAdjacency(std::uint32_t vertexCount, const EdgeList& edges);

/// The same, but a directed edge is only in its source's row.
Adjacency outgoingAdjacency(std::uint32_t vertexCount, const EdgeList& edges);

/// The arc between two vertices, or null. Needs sorted rows.
const Arc* findArc(const Adjacency& graph, Vertex from, Vertex to);

bool hasUnitWeights(std::span<const Arc> arcs);
Adjacency withUnitWeights(Adjacency graph);

/// The first of the vertices with the most neighbours; kNoIndex in an empty graph.
Vertex highestDegreeVertex(const Adjacency& graph);

}  // namespace strata
