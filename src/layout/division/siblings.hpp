#pragma once

#include <vector>

#include "base/parallel.hpp"
#include "geometry/polygon.hpp"
#include "graph/quotient.hpp"

namespace strata::division {

/// The children of one cluster as a graph: the input for dividing that cluster's region.
struct Siblings {
    /// Positive. Areas follow them.
    std::vector<float> weights;
    Adjacency links;
    /// For each child, the sum of `pullTowards` over its edges that leave the cluster.
    std::vector<Point> pulls;
    /// The children's positions in the previous layout. Empty when there is none.
    std::vector<Point> previous;
    std::uint64_t seed = 0;

    [[nodiscard]] std::uint32_t size() const { return size32(weights); }
};

/// The pull of an edge of weight 1 that ends at `offset` from the centre of a region of that radius. It fades
/// with distance, since little is gained by leaning towards what is far away.
inline Point pullTowards(Point offset, float radius) {
    return offset * (2 * radius / (glm::dot(offset, offset) + radius * radius + 1e-30F));
}

/// Merges linked children, most tightly linked first, into groups of at most `largest` children, until at
/// most `enough` groups are left or merging stalls. O(children + links) per round, in a logarithmic number of
/// rounds.
Partition linkedGroups(const Siblings& siblings, std::uint32_t largest, std::uint32_t enough);

/// Between 2 and 129 batches of children that belong together: by previous position if there is one, and else
/// by their links. Needs more than 128 children.
Partition batchesOf(const Siblings& siblings);

/// The graph in which each group is one child.
Siblings contracted(const Siblings& siblings, const Partition& groups);

/// One graph for each group's own children. Links between groups become pulls towards the other group's cell.
std::vector<Siblings> separated(const Siblings& siblings, const Partition& groups,
                                std::span<const Polygon> cells);

/// One result per child, from `solve(siblings, cell)` for each group in its cell, on all cores.
template <class Result, class Solve>
std::vector<Result> solveByGroup(const Siblings& siblings, const Partition& groups,
                                 std::span<const Polygon> cells, Solve&& solve) {
    const std::vector<Siblings> subgraphs = separated(siblings, groups, cells);
    const PartMembers members(groups);
    std::vector<Result> results(siblings.size());
    // A small graph is faster on one thread.
    const std::size_t groupsPerBlock = siblings.size() > 256 ? 1 : groups.partCount;
    forEachBlock(groups.partCount, groupsPerBlock, [&](std::size_t begin, std::size_t end) {
        for (auto group = static_cast<std::uint32_t>(begin); group < end; ++group) {
            std::vector<Result> solved = solve(subgraphs[group], cells[group]);
            for (std::size_t at = 0; at < solved.size(); ++at)
                results[members[group][at]] = std::move(solved[at]);
        }
    });
    return results;
}

}  // namespace strata::division
