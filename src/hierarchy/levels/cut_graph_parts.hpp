#pragma once

#include "hierarchy/levels/cut_graph.hpp"

namespace strata {

/// A cut in tree order, with its links still to be filled in.
CutGraph unlinkedCutGraph(const Hierarchy& hierarchy, std::vector<Item> entries);

/// For each entry of `finer`, the entry of `coarser` that holds it.
Partition holdersIn(const CutGraph& coarser, const CutGraph& finer);

}  // namespace strata
