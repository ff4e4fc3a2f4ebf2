#include "graph/traversal.hpp"

#include <algorithm>
#include <array>

namespace strata {

Partition connectedComponents(const Adjacency& graph) {
    Partition components{std::vector<std::uint32_t>(graph.vertexCount(), kNoIndex)};
    std::vector<Vertex> queue;
    for (Vertex start = 0; start < graph.vertexCount(); ++start) {
        if (components.partOf[start] != kNoIndex) continue;
        components.partOf[start] = components.partCount;
        queue.assign(1, start);
        for (std::size_t head = 0; head < queue.size(); ++head) {
            for (const Arc arc : graph[queue[head]]) {
                if (components.partOf[arc.to] != kNoIndex) continue;
                components.partOf[arc.to] = components.partCount;
                queue.push_back(arc.to);
            }
        }
        ++components.partCount;
    }
    return components;
}

std::vector<Vertex> shortestPath(const Adjacency& graph, Vertex from, Vertex to, const Adjacency* outgoing) {
    if (from == to) return {from};
    struct Visit {
        Vertex previous : 30;
        Vertex side : 2;  // 0: not reached; 1: from `from`; 2: from `to`.
    };
    std::vector<Visit> visits(graph.vertexCount(), Visit{0, 0});
    const auto visit = [&](Vertex v, Vertex previous, Vertex side) {
        visits[v] = {previous & 0x3FFFFFFFU, side & 3U};
    };
    const auto trace = [&](Vertex v, std::vector<Vertex>& path) {
        for (path.push_back(v); v != from && v != to; path.push_back(v)) v = visits[v].previous;
    };
    visit(from, from, 1);
    visit(to, to, 2);

    std::array<std::vector<Vertex>, 2> fronts{{{from}, {to}}};
    while (!fronts[0].empty() && !fronts[1].empty()) {
        const Vertex side = fronts[0].size() <= fronts[1].size() ? 1 : 2;
        std::vector<Vertex> next;
        for (const Vertex v : fronts[side - 1]) {
            for (const Arc arc : graph[v]) {
                if (outgoing != nullptr &&
                    findArc(*outgoing, side == 1 ? v : arc.to, side == 1 ? arc.to : v) == nullptr)
                    continue;
                if (visits[arc.to].side == 0) {
                    visit(arc.to, v, side);
                    next.push_back(arc.to);
                } else if (visits[arc.to].side != side) {
                    std::vector<Vertex> path;
                    trace(side == 1 ? v : arc.to, path);
                    std::ranges::reverse(path);
                    trace(side == 1 ? arc.to : v, path);
                    return path;
                }
            }
        }
        fronts[side - 1] = std::move(next);
    }
    return {};
}

}  // namespace strata
