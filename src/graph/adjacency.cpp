#include "graph/adjacency.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.hpp"

namespace strata {
namespace {

/// Sorts a row and adds up its repeats. Returns its new length.
std::uint32_t mergeRow(std::span<Arc> row) {
    // Sorting by weight too makes both rows of a repeated edge add in one order, and so agree to the bit.
    std::sort(row.begin(), row.end(),
              [](Arc a, Arc b) { return a.to != b.to ? a.to < b.to : a.weight < b.weight; });
    std::uint32_t length = 0;
    for (std::size_t next = 0; next < row.size();) {
        const Vertex to = row[next].to;
        double weight = 0;
        for (; next < row.size() && row[next].to == to; ++next) weight += row[next].weight;
        row[length++] = {to, static_cast<float>(weight)};
    }
    return length;
}

void mergeRepeats(Adjacency& graph) {
    std::vector<std::uint32_t> lengths(graph.vertexCount());
    forEachBlock(lengths.size(), 4096, [&](std::size_t begin, std::size_t end) {
        for (auto v = static_cast<Vertex>(begin); v < end; ++v) {
            lengths[v] = mergeRow({graph.arcs.data() + graph.offsets[v], graph.degree(v)});
        }
    });
    std::uint32_t kept = 0;
    for (Vertex v = 0; v < lengths.size(); ++v) {
        const auto row = graph.arcs.begin() + graph.offsets[v];
        if (kept != graph.offsets[v]) std::copy(row, row + lengths[v], graph.arcs.begin() + kept);
        graph.offsets[v] = kept;
        kept += lengths[v];
    }
    graph.offsets.back() = kept;
    graph.arcs.resize(kept);
    graph.arcs.shrink_to_fit();
}

Adjacency buildRows(std::uint32_t vertexCount, std::span<const Edge> edges, auto&& goesBothWays) {
    Adjacency graph;
    graph.offsets.assign(vertexCount + 1, 0);
    for (const Edge& edge : edges) {
        if (edge.source == edge.target) continue;
        ++graph.offsets[edge.source.index + 1];
        if (goesBothWays(edge)) ++graph.offsets[edge.target.index + 1];
    }
    std::partial_sum(graph.offsets.begin(), graph.offsets.end(), graph.offsets.begin());

    graph.arcs.resize(graph.offsets.back());
    std::vector<std::uint32_t> next = graph.offsets;
    for (const Edge& edge : edges) {
        if (edge.source == edge.target) continue;
        const float weight = std::abs(edge.weight);
        graph.arcs[next[edge.source.index]++] = {edge.target.index, weight};
        if (goesBothWays(edge)) graph.arcs[next[edge.target.index]++] = {edge.source.index, weight};
    }
    mergeRepeats(graph);
    return graph;
}

}  // namespace

Adjacency undirectedAdjacency(std::uint32_t vertexCount, std::span<const Edge> edges) {
    return buildRows(vertexCount, edges, [](const Edge&) { return true; });
}

Adjacency outgoingAdjacency(std::uint32_t vertexCount, std::span<const Edge> edges) {
    return buildRows(vertexCount, edges, [](const Edge& edge) { return !edge.directed; });
}

const Arc* findArc(const Adjacency& graph, Vertex from, Vertex to) {
    const auto row = graph[from];
    const auto found = std::ranges::lower_bound(row, to, {}, &Arc::to);
    return found != row.end() && found->to == to ? &*found : nullptr;
}

Adjacency withUnitWeights(Adjacency graph) {
    for (Arc& arc : graph.arcs) arc.weight = 1;
    return graph;
}

Vertex highestDegreeVertex(const Adjacency& graph) {
    Vertex best = kNoIndex;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (best == kNoIndex || graph.degree(v) > graph.degree(best)) best = v;
    }
    return best;
}

}  // namespace strata
