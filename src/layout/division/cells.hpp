#pragma once

#include "base/progress.hpp"
#include "layout/division/siblings.hpp"

namespace strata::division {

/// Divides a region into round convex cells, one per child and without gaps, with areas in proportion to the
/// weights and linked children side by side. Near-linear in the number of siblings.
std::vector<Polygon> roundCells(const Siblings& siblings, const Polygon& region, const Progress& progress);

/// Applies `solve(siblings, region)` to more siblings than it can handle: they are split into batches, and
/// each batch is solved in its own round part of the region.
template <class Result, class Solve>
std::vector<Result> solveInBatches(const Siblings& siblings, const Polygon& region, const Progress& progress,
                                   Solve&& solve) {
    const Partition batches = batchesOf(siblings);
    const std::vector<Polygon> parts = roundCells(contracted(siblings, batches), region, progress);
    return solveByGroup<Result>(siblings, batches, parts, [&](const Siblings& batch, const Polygon& part) {
        progress.throwIfCancelled();
        return solve(batch, part);
    });
}

}  // namespace strata::division
