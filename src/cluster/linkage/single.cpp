#include <algorithm>
#include <cmath>
#include <limits>

#include "base/disjoint_sets.hpp"
#include "cluster/linkage/merge_steps.hpp"
#include "geometry/point_tree.hpp"

namespace strata {
namespace {

/// For each cell, the set that all its points are in, or kNoIndex.
std::vector<std::uint32_t> soleSetOfCells(const PointTree& tree, const std::vector<std::uint32_t>& setOf) {
    std::vector<std::uint32_t> sole(tree.cellCount(), kNoIndex);
    for (std::uint32_t cell = tree.cellCount() - 1; cell > 0; --cell) {
        if (tree.isLeaf(cell)) {
            const auto [first, last] = tree.slotsOf(cell);
            const auto agreeing = std::count(setOf.begin() + first, setOf.begin() + last, setOf[first]);
            if (agreeing == last - first) sole[cell] = setOf[first];
        } else if (sole[2 * cell] == sole[2 * cell + 1]) {
            sole[cell] = sole[2 * cell];
        }
    }
    return sole;
}

/// For each set, the shortest way out of it: two slots, with their squared distance as the height.
std::vector<MergeStep> shortestExits(const PointTree& tree, const std::vector<std::uint32_t>& setOf,
                                     const Progress& progress) {
    const std::vector<std::uint32_t> sole = soleSetOfCells(tree, setOf);
    std::vector<MergeStep> exits(setOf.size(), {kNoIndex, kNoIndex, std::numeric_limits<double>::infinity()});
    for (std::uint32_t from = 0; from < setOf.size(); ++from) {
        progress.throwIfCancelled();
        const std::uint32_t set = setOf[from];
        MergeStep& best = exits[set];
        tree.search(
            from, [&](std::uint32_t cell, double gap) { return sole[cell] != set && gap < best.height; },
            [&](std::uint32_t to) {
                const double distance = squaredDistance(tree.slots()[from].point, tree.slots()[to].point);
                if (setOf[to] != set && distance < best.height) best = {from, to, distance};
            });
    }
    return exits;
}

}  // namespace

std::vector<MergeStep> singleMerges(const Embedding& points, const Progress& progress) {
    const PointTree tree(points);
    DisjointSets sets(size32(points));
    std::vector<std::uint32_t> setOf(points.size());
    std::vector<MergeStep> steps;
    while (steps.size() + 1 < points.size()) {
        for (std::uint32_t slot = 0; slot < setOf.size(); ++slot) setOf[slot] = sets.find(slot);
        for (const MergeStep& exit : shortestExits(tree, setOf, progress)) {
            // Exits can close a cycle only when they are equally long, so any one may be left out.
            if (exit.a == kNoIndex || sets.find(exit.a) == sets.find(exit.b)) continue;
            sets.unite(sets.find(exit.a), sets.find(exit.b));
            steps.push_back({tree.slots()[exit.a].id, tree.slots()[exit.b].id, std::sqrt(exit.height)});
        }
        progress.report(static_cast<float>(steps.size()) / static_cast<float>(points.size()));
    }
    return steps;
}

}  // namespace strata
