#pragma once

#include "base/progress.hpp"
#include "layout/division/family.hpp"

namespace strata::division {

/// Divides a region into round convex cells, one per child and without gaps, with areas in proportion to the
/// weights and linked children side by side. Near-linear in the family's size.
std::vector<Polygon> roundCells(const Family& family, const Polygon& region, const Progress& progress);

/// Does for a large family what `solve(family, region)` does for a small one: each batch of children gets a
/// round part of the region and is solved there.
template <class Result, class Solve>
std::vector<Result> solveInBatches(const Family& family, const Polygon& region, const Progress& progress,
                                   Solve&& solve) {
    const Partition batches = batchesOf(family);
    const std::vector<Polygon> parts = roundCells(contracted(family, batches), region, progress);
    return solveByGroup<Result>(family, batches, parts, [&](const Family& batch, const Polygon& part) {
        progress.throwIfCancelled();
        return solve(batch, part);
    });
}

}  // namespace strata::division
