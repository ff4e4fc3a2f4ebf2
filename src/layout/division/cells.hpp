#pragma once

#include "graph/parallel.hpp"
#include "graph/progress.hpp"
#include "layout/division/family.hpp"

namespace strata::division {

/// Divides a region into round convex cells, one per child and without gaps, with areas in proportion to the
/// weights and linked children side by side. Near-linear in the family's size.
std::vector<Polygon> roundCells(const Family& family, const Polygon& region, const Progress& progress);

/// Does for a large family what `solve(family, region)` does for a small one, which is to give one result per
/// child: each batch of children gets a part of the region and is solved there, on all cores.
template <class Result, class Solve>
std::vector<Result> solveInBatches(const Family& family, const Polygon& region, const Progress& progress,
                                   Solve&& solve) {
    const Partition batches = batchesOf(family);
    const std::vector<Polygon> parts = roundCells(contracted(family, batches), region, progress);
    const std::vector<Family> families = separated(family, batches, parts);
    const PartMembers members(batches);
    std::vector<Result> results(family.size());
    forEachBlock(batches.partCount, 1, [&](std::size_t batch, std::size_t) {
        progress.throwIfCancelled();
        std::vector<Result> solved = solve(families[batch], parts[batch]);
        const auto children = members[static_cast<std::uint32_t>(batch)];
        for (std::size_t at = 0; at < children.size(); ++at) results[children[at]] = std::move(solved[at]);
    });
    return results;
}

}  // namespace strata::division
