#include "hierarchy/levels/cut_graph.hpp"

#include <algorithm>
#include <numeric>

#include "base/parallel.hpp"

namespace strata {

Vertex CutGraph::entryAt(std::uint32_t rank) const {
    if (entries.size() == firstRanks.back()) return rank;
    return static_cast<Vertex>(std::ranges::upper_bound(firstRanks, rank) - firstRanks.begin() - 1);
}

CutGraph nodeCutGraph(const Adjacency& graph, const Hierarchy& hierarchy) {
    const auto order = hierarchy.order();
    CutGraph cutGraph;
    cutGraph.entries.assign(order.begin(), order.end());
    cutGraph.firstRanks.resize(order.size() + 1);
    std::iota(cutGraph.firstRanks.begin(), cutGraph.firstRanks.end(), 0U);

    Adjacency& links = cutGraph.links;
    links.offsets.resize(order.size() + 1);
    for (Vertex v = 0; v < order.size(); ++v)
        links.offsets[v + 1] = links.offsets[v] + graph.degree(order[v].index);
    links.arcs.resize(graph.arcs.size());
    forEachBlock(order.size(), 4096, [&](std::size_t begin, std::size_t end) {
        Arc* out = links.arcs.data() + links.offsets[begin];
        for (std::size_t v = begin; v < end; ++v) {
            for (const Arc arc : graph[order[v].index]) *out++ = {hierarchy.rank(NodeId(arc.to)), arc.weight};
        }
    });
    return cutGraph;
}

CutGraph coarsenCutGraph(const CutGraph& finer, const Hierarchy& hierarchy, std::vector<Item> entries) {
    CutGraph cutGraph = unlinkedCutGraph(hierarchy, std::move(entries));
    cutGraph.links = quotient(finer.links, holdersIn(cutGraph, finer));
    return cutGraph;
}

CutGraph unlinkedCutGraph(const Hierarchy& hierarchy, std::vector<Item> entries) {
    CutGraph cutGraph;
    cutGraph.entries = std::move(entries);
    cutGraph.firstRanks.reserve(cutGraph.size() + 1);
    for (const Item entry : cutGraph.entries) cutGraph.firstRanks.push_back(hierarchy.range(entry).begin);
    cutGraph.firstRanks.push_back(hierarchy.nodeCount());
    return cutGraph;
}

Partition holdersIn(const CutGraph& coarser, const CutGraph& finer) {
    Partition holders{std::vector<std::uint32_t>(finer.size()), coarser.size()};
    for (Vertex v = 0, holder = 0; v < finer.size(); ++v) {
        if (finer.firstRanks[v] >= coarser.firstRanks[holder + 1]) ++holder;
        holders.partOf[v] = holder;
    }
    return holders;
}

}  // namespace strata
