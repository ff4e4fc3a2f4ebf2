#include "cluster/community/gather.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cluster/community/parts.hpp"
#include "cluster/community/split.hpp"
#include "hierarchy/partitions.hpp"

namespace strata::community {
namespace {

/// A gathering level aims for this many times fewer clusters than the one below.
constexpr double kLeastShrink = 2.5;
/// But not for fewer than this on the top level.
constexpr double kFewestOnTop = 8;
/// A cluster is tiny when it is this many times smaller than the typical one.
constexpr double kTinyRatio = 10;

double wantedOnTop(double count, int mostOnTop) {
    return std::min<double>(mostOnTop, std::max(kFewestOnTop, count / kLeastShrink));
}

/// The levels between `lower` and `upper` that give each crowded parent fewer children.
LevelStack levelsWithin(const Adjacency& graph, const Partition& lower, const Partition& upper,
                        int mostLevels, const ClusterOptions& options, const Progress& progress) {
    const std::vector<std::uint32_t> childCounts = partSizes(groupingOf(lower, upper));
    const auto isCrowded = [&](std::uint32_t count) { return count > kFanOutSlack * options.fanOut; };
    if (mostLevels <= 0 || std::ranges::none_of(childCounts, isCrowded)) return {};

    const RankedParts parents(upper);
    LevelStack levels;
    // A gathered cluster takes the number of one of its children.
    for (std::uint32_t parent = 0; parent < upper.partCount; ++parent) {
        if (!isCrowded(childCounts[parent])) continue;
        const auto members = parents[parent];
        const Adjacency inner = parents.subgraph(graph, parent);
        // Small components have no better neighbours to be gathered with.
        if (connectedPieces(inner, {std::vector<std::uint32_t>(members.size(), 0), 1}).partCount > 1)
            continue;
        std::vector<std::uint32_t> childOf;
        for (const Vertex v : members) childOf.push_back(lower.partOf[v]);
        const Partition children = compacted(childOf, lower.partCount);
        const int height = std::min(gatheringHeight(children, options.fanOut), mostLevels);
        const LevelStack own = gatheringLevels(inner, children, height, options.fanOut, options, progress);

        while (levels.size() < own.size())
            levels.push_back(
                {levels.empty() ? lower : levels.back().clusters, StackedLevel::Origin::Gathering});
        for (std::size_t at = 0; at < levels.size(); ++at) {
            const Partition& gathered = own[std::min(at, own.size() - 1)].clusters;
            const Partition numbers = groupingOf(gathered, {childOf});
            for (Vertex v = 0; v < members.size(); ++v)
                levels[at].clusters.partOf[members[v]] = numbers.partOf[gathered.partOf[v]];
        }
    }
    for (StackedLevel& level : levels)
        level.clusters = compacted(std::move(level.clusters.partOf), lower.partCount);
    return levels;
}

}  // namespace

int levelsToHold(double count, int fanOut) {
    return static_cast<int>(std::ceil(std::log(count) / std::log(kFanOutSlack * fanOut) - 1e-9));
}

MergeGoals topGoals(const ClusterOptions& options) {
    MergeGoals goals{.gather = true};
    if (options.balance > 0) goals.mostSkew = 2 / options.balance;
    return goals;
}

int gatheringHeight(const Partition& clusters, int fanOut) {
    const std::vector<std::uint32_t> sizes = partSizes(clusters);
    const double count = effectiveCount(sizes);
    const double tinySize = size32(clusters.partOf) / count / kTinyRatio;
    const auto tiny = std::ranges::count_if(sizes, [&](std::uint32_t size) { return size < tinySize; });
    const bool manyTiny = clusters.partCount > kFewestOnTop && 3 * tiny > clusters.partCount;
    if (std::cmp_less_equal(clusters.partCount, fanOut) && !manyTiny) return 0;
    return std::max(levelsToHold(count / wantedOnTop(count, fanOut), fanOut), 1);
}

LevelStack gatheringLevels(const Adjacency& graph, const Partition& clusters, int height, int mostOnTop,
                           const ClusterOptions& options, const Progress& progress) {
    const double count = effectiveCount(partSizes(clusters));
    const double top = wantedOnTop(count, mostOnTop);
    LevelStack levels;
    for (int left = height - 1; left >= 0; --left) {
        const Partition& below = levels.empty() ? clusters : levels.back().clusters;
        const double wanted = top * std::pow(count / top, static_cast<double>(left) / height);
        MergeGoals goals = topGoals(options);
        goals.mostParts = static_cast<std::uint32_t>(wanted);
        goals.leastSize = static_cast<std::uint32_t>(graph.vertexCount() / wanted / kTinyRatio);
        goals.softMostSize =
            static_cast<std::uint32_t>((2 - options.balance / 2) * graph.vertexCount() / wanted);
        levels.push_back(
            {composed(below, mergeSmallest(graph, below, goals, progress)), StackedLevel::Origin::Gathering});
    }
    return levels;
}

void gatherWithinParents(const Adjacency& graph, LevelStack& levels, int mostLevels,
                         const ClusterOptions& options, const Progress& progress) {
    const auto optimum =
        std::ranges::find(levels, StackedLevel::Origin::Optimum, &StackedLevel::origin) - levels.begin();
    for (auto at = std::ssize(levels) - 1; at > optimum; --at) {
        const LevelStack between =
            levelsWithin(graph, levels[at - 1].clusters, levels[at].clusters,
                         mostLevels - static_cast<int>(levels.size()), options, progress);
        levels.insert(levels.begin() + at, between.begin(), between.end());
    }
}

}  // namespace strata::community
