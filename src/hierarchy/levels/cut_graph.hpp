#pragma once

#include <vector>

#include "hierarchy/hierarchy.hpp"

namespace strata {

/// A cut through the tree, such as a level, with its abstract edges. A cluster above the cut is one run of
/// entries.
struct CutGraph {
    /// In tree order. An entry's place here is its vertex in `links`.
    std::vector<Item> entries;
    /// Where each entry begins in the tree order, and last the node count.
    std::vector<std::uint32_t> firstRanks;
    /// Summed weights between entries. Rows are not sorted.
    Adjacency links;

    [[nodiscard]] std::uint32_t size() const { return size32(entries); }
    [[nodiscard]] RankRange ranks(Vertex entry) const { return {firstRanks[entry], firstRanks[entry + 1]}; }
    /// The entry that holds the node of that rank. O(log size).
    [[nodiscard]] Vertex entryAt(std::uint32_t rank) const;
    /// The entries that hold any node of the range, as a run of vertices.
    [[nodiscard]] RankRange entriesOver(RankRange range) const {
        return range.size() == 0 ? RankRange{} : RankRange{entryAt(range.begin), entryAt(range.end - 1) + 1};
    }
};

/// Level 0: the graph, renumbered in tree order so that neighbours are near each other in memory.
CutGraph nodeCutGraph(const Adjacency& graph, const Hierarchy& hierarchy);

/// The cut graph for `entries`, a cut in tree order that is nowhere below `finer`. Costs the size of `finer`.
CutGraph coarsenCutGraph(const CutGraph& finer, const Hierarchy& hierarchy, std::vector<Item> entries);

/// A cut in tree order, with its links still to be filled in.
CutGraph unlinkedCutGraph(const Hierarchy& hierarchy, std::vector<Item> entries);

/// For each entry of `finer`, the entry of `coarser` that holds it.
Partition holdersIn(const CutGraph& coarser, const CutGraph& finer);

}  // namespace strata
