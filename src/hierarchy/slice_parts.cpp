#include "hierarchy/slice_parts.hpp"

namespace strata {

Slice unlinkedSlice(const Hierarchy& hierarchy, std::vector<Item> entries) {
    Slice slice;
    slice.entries = std::move(entries);
    slice.firstRanks.reserve(slice.size() + 1);
    for (const Item entry : slice.entries) slice.firstRanks.push_back(hierarchy.range(entry).begin);
    slice.firstRanks.push_back(hierarchy.nodeCount());
    return slice;
}

Partition holdersIn(const Slice& coarser, const Slice& finer) {
    Partition holders{std::vector<std::uint32_t>(finer.size()), coarser.size()};
    for (Vertex v = 0, holder = 0; v < finer.size(); ++v) {
        if (finer.firstRanks[v] >= coarser.firstRanks[holder + 1]) ++holder;
        holders.partOf[v] = holder;
    }
    return holders;
}

}  // namespace strata
