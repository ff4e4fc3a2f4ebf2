#include "hierarchy/levels/cut_graph_parts.hpp"

namespace strata {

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
