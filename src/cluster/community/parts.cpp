#include "cluster/community/parts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.hpp"
#include "graph/prefetch.hpp"

namespace strata::community {

Partition connectedPieces(const Adjacency& graph, const Partition& partition) {
    // A vertex's entry is its part until the search reaches it, so one comparison tests both.
    std::vector<std::uint32_t> marks = partition.partOf;
    std::vector<Vertex> queue(marks.size() + 1);
    std::uint32_t piece = partition.partCount;
    for (Vertex start = 0; start < marks.size(); ++start) {
        const std::uint32_t part = marks[start];
        if (part >= partition.partCount) continue;
        marks[start] = piece;
        queue[0] = start;
        for (std::size_t head = 0, tail = 1; head < tail; ++head) {
            prefetchRows(graph, {&queue[head], tail - head}, marks.data());
            for (const Arc arc : graph[queue[head]]) {
                const std::uint32_t joins = marks[arc.to] == part ? 1 : 0;
                marks[arc.to] += joins * (piece - part);
                queue[tail] = arc.to;
                tail += joins;
            }
        }
        ++piece;
    }
    for (std::uint32_t& mark : marks) mark -= partition.partCount;
    return {std::move(marks), piece - partition.partCount};
}

double effectiveCount(std::span<const std::uint32_t> sizes) {
    const double total = std::accumulate(sizes.begin(), sizes.end(), 0.0);
    double entropy = 0;
    for (const std::uint32_t size : sizes) entropy -= size / total * std::log(size / total);
    return std::exp(entropy);
}

std::vector<float> strengths(const Adjacency& graph) {
    std::vector<float> sums(graph.vertexCount());
    forEachBlock(sums.size(), 8192, [&](std::size_t begin, std::size_t end) {
        for (auto v = static_cast<Vertex>(begin); v < end; ++v) {
            float sum = 0;
            for (const Arc arc : graph[v]) sum += arc.weight;
            sums[v] = sum;
        }
    });
    return sums;
}

RankedParts::RankedParts(const Partition& partition) : PartMembers(partition), rank(vertices.size()) {
    for (std::uint32_t at = 0; at < vertices.size(); ++at) rank[vertices[at]] = at;
}

Adjacency RankedParts::subgraph(const Adjacency& graph, std::uint32_t part) const {
    const auto members = (*this)[part];
    std::size_t mostArcs = 0;
    for (const Vertex v : members) mostArcs += graph.degree(v);

    Adjacency result;
    result.offsets.reserve(members.size() + 1);
    result.arcs.resize(mostArcs);
    const std::uint32_t first = offsets[part];
    std::uint32_t count = 0;
    for (Vertex v = 0; v < members.size(); ++v) {
        prefetchRows(graph, members.subspan(v), rank.data());
        for (const Arc arc : graph[members[v]]) {
            const Vertex place = rank[arc.to] - first;
            result.arcs[count] = {place, arc.weight};
            count += place < members.size() ? 1 : 0;
        }
        result.offsets.push_back(count);
    }
    result.arcs.resize(count);
    return result;
}

}  // namespace strata::community
