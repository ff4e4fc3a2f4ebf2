#include "hierarchy/slice.hpp"

#include <algorithm>
#include <numeric>

#include "graph/parallel.hpp"
#include "hierarchy/slice_parts.hpp"

namespace strata {

Vertex Slice::entryAt(std::uint32_t rank) const {
    if (entries.size() == firstRanks.back()) return rank;
    return static_cast<Vertex>(std::ranges::upper_bound(firstRanks, rank) - firstRanks.begin() - 1);
}

Slice groundSlice(const Adjacency& graph, const Hierarchy& hierarchy) {
    const auto order = hierarchy.order();
    Slice slice;
    slice.entries.assign(order.begin(), order.end());
    slice.firstRanks.resize(order.size() + 1);
    std::iota(slice.firstRanks.begin(), slice.firstRanks.end(), 0U);

    Adjacency& links = slice.links;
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
    return slice;
}

Slice coarsenSlice(const Slice& finer, const Hierarchy& hierarchy, std::vector<Item> entries) {
    Slice slice = unlinkedSlice(hierarchy, std::move(entries));
    slice.links = quotient(finer.links, holdersIn(slice, finer));
    return slice;
}

}  // namespace strata
