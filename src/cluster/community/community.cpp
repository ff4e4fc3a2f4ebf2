#include "cluster/community/community.hpp"

#include <algorithm>
#include <cmath>

#include "cluster/community/leiden.hpp"
#include "cluster/community/merge.hpp"
#include "cluster/community/parts.hpp"
#include "cluster/community/signed.hpp"
#include "cluster/community/split.hpp"

namespace strata {
namespace community {
namespace {

/// A level is worth its plane when it has this many times fewer clusters than the one below.
constexpr double kLeastShrink = 2.5;
/// The top level is not thinned below this for the sake of that.
constexpr double kFewestOnTop = 8;
/// A part is a crumb when it is this many times smaller than the typical one.
constexpr double kCrumbRatio = 10;

/// The fewest levels over which `count` things come down to one, at a fan-out within the slack.
int levelsToHold(double count, int fanOut) {
    return static_cast<int>(std::ceil(std::log(count) / std::log(kFanOutSlack * fanOut) - 1e-9));
}

/// The size that the levels below must serve. It discounts the largest parts when they hold few of the nodes,
/// as a level that split only those would repeat the one above.
double largeSize(const Partition& parts) {
    std::vector<std::uint32_t> sizes = partSizes(parts);
    std::ranges::sort(sizes, std::greater());
    std::size_t at = 0;
    for (std::size_t held = sizes[0]; 4 * held < parts.partOf.size();) held += sizes[++at];
    return std::max<double>(sizes[at], sizes[0] / 1.5);
}

MergeGoals topGoals(const ClusterOptions& options) {
    MergeGoals goals{.gather = true};
    if (options.balance > 0) goals.mostSkew = 2 / options.balance;
    return goals;
}

/// Whether the parts are too many for the top level, or a third of them crumbs.
bool floodsTheTop(const Partition& parts, int fanOut) {
    if (std::cmp_greater(parts.partCount, fanOut)) return true;
    const std::vector<std::uint32_t> sizes = partSizes(parts);
    const double crumb = size32(parts.partOf) / effectiveCount(sizes) / kCrumbRatio;
    const auto crumbs = std::ranges::count_if(sizes, [&](std::uint32_t size) { return size < crumb; });
    return parts.partCount > kFewestOnTop && 3 * crumbs > parts.partCount;
}

/// Merges the communities over at most `mostLevels` levels. Returns each level's partition of the vertices.
std::vector<Partition> levelsAbove(const Adjacency& graph, const Partition& communities, int mostLevels,
                                   const ClusterOptions& options, const Progress& progress) {
    if (mostLevels == 0 || !floodsTheTop(communities, options.fanOut)) return {};
    const double count = effectiveCount(partSizes(communities));
    const double top = std::min<double>(options.fanOut, std::max(kFewestOnTop, count / kLeastShrink));
    const int height = std::clamp(levelsToHold(count / top, options.fanOut), 1, mostLevels);

    std::vector<Partition> levels;
    for (int left = height - 1; left >= 0; --left) {
        const Partition& below = levels.empty() ? communities : levels.back();
        const double wanted = top * std::pow(count / top, static_cast<double>(left) / height);
        MergeGoals goals = topGoals(options);
        goals.mostParts = static_cast<std::uint32_t>(wanted);
        goals.leastSize = static_cast<std::uint32_t>(graph.vertexCount() / wanted / kCrumbRatio);
        goals.softMostSize =
            static_cast<std::uint32_t>((2 - options.balance / 2) * graph.vertexCount() / wanted);
        levels.push_back(composed(below, mergeSmallest(graph, below, goals, progress)));
    }
    return levels;
}

/// Turns nested partitions of the nodes, finest first, into a tree.
Tree treeFromNested(std::uint32_t nodeCount, std::vector<Partition> levels) {
    std::erase_if(levels, [](const Partition& level) { return level.partCount < 2; });
    for (std::size_t level = levels.size(); level-- > 1;) {
        const Partition& below = levels[level - 1];
        std::vector<std::uint32_t> parents(below.partCount);
        for (Vertex v = 0; v < nodeCount; ++v) parents[below.partOf[v]] = levels[level].partOf[v];
        levels[level].partOf = std::move(parents);
    }
    return treeFromPartitions(nodeCount, levels, LoneChild::Carry);
}

std::vector<Partition> nestedPartitions(const Adjacency& graph, const ClusterOptions& options,
                                        const Progress& progress, const Adjacency* repelling) {
    Partition communities = leiden(graph, options.resolution, options.seed, progress);
    if (repelling != nullptr)
        communities = signedOptimum(graph, *repelling, communities, options.resolution, progress);
    communities = balanced(graph, std::move(communities), options, progress);
    progress.report(0.6F);

    std::vector<Partition> above = levelsAbove(graph, communities, options.levels - 1, options, progress);
    if (above.empty() && options.balance > 0) {
        communities = composed(communities, mergeSmallest(graph, communities, topGoals(options), progress));
    }
    progress.report(0.65F);

    // A single community is the root, and takes no level.
    const bool single = communities.partCount == 1;
    const int spare = options.levels - static_cast<int>(above.size()) - (single ? 0 : 1);
    const int wanted = levelsToHold(largeSize(communities), options.fanOut) - 1;
    const int depth = std::clamp(wanted, single ? 1 : 0, spare);
    std::vector<Partition> levels = levelsBelow(graph, communities, depth, options, progress);
    if (single) {
        MergeGoals goals = topGoals(options);
        goals.mostParts = options.fanOut;
        levels.back() = composed(levels.back(), mergeSmallest(graph, levels.back(), goals, progress));
    }
    levels.push_back(std::move(communities));
    std::ranges::move(above, std::back_inserter(levels));
    return levels;
}

}  // namespace
}  // namespace community

Hierarchy clusterByCommunity(const Adjacency& graph, const ClusterOptions& options, const Progress& progress,
                             const Adjacency* repelling) {
    std::vector<Partition> levels;
    if (graph.vertexCount() > 0) levels = community::nestedPartitions(graph, options, progress, repelling);
    return Hierarchy(community::treeFromNested(graph.vertexCount(), std::move(levels)));
}

}  // namespace strata
