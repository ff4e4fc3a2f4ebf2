#pragma once

#include "hierarchy/slice.hpp"

namespace strata {

/// A cut in tree order, with its links still to be filled in.
Slice unlinkedSlice(const Hierarchy& hierarchy, std::vector<Item> entries);

/// For each entry of `finer`, the entry of `coarser` that holds it.
Partition holdersIn(const Slice& coarser, const Slice& finer);

}  // namespace strata
