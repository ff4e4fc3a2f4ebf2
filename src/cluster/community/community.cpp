#include "cluster/community/community.hpp"

#include <algorithm>
#include <cmath>

#include "cluster/community/gather.hpp"
#include "cluster/community/leiden.hpp"
#include "cluster/community/missed_levels.hpp"
#include "cluster/community/signed.hpp"
#include "cluster/community/split.hpp"
#include "hierarchy/partitions.hpp"
#include "hierarchy/quality/evidence.hpp"

namespace strata {
namespace community {
namespace {

using Origin = StackedLevel::Origin;

/// The size that the levels below must serve. It discounts the largest parts when they hold few of the nodes,
/// as a level that split only those would repeat the one above.
double largeSize(const Partition& parts) {
    std::vector<std::uint32_t> sizes = partSizes(parts);
    std::ranges::sort(sizes, std::greater());
    std::size_t at = 0;
    for (std::size_t held = sizes[0]; 4 * held < parts.partOf.size();) held += sizes[++at];
    return std::max<double>(sizes[at], sizes[0] / 1.5);
}

/// The modularity optimum and the levels that split it.
LevelStack optimumAndSplits(const Adjacency& graph, const Adjacency* repelling, const ClusterOptions& options,
                            const Progress& progress) {
    constexpr float kOptimumShare = 0.6F;
    const Progress ofOptimum{progress.stop, [&](float done) { progress.report(kOptimumShare * done); }};
    Partition communities = leiden(graph, options.resolution, options.seed, ofOptimum);
    if (repelling != nullptr)
        communities = signedOptimum(graph, *repelling, communities, options.resolution, progress);
    communities = balanced(graph, std::move(communities), options, progress);
    if (options.balance > 0 && (options.levels == 1 || gatheringHeight(communities, options.fanOut) == 0))
        communities = composed(communities, mergeSmallest(graph, communities, topGoals(options), progress));
    progress.report(kOptimumShare);

    // A single community is the root, and takes no level.
    const bool single = communities.partCount == 1;
    const int wanted = levelsToHold(largeSize(communities), options.fanOut) - 1;
    const int depth = std::clamp(wanted, single ? 1 : 0, options.levels - (single ? 0 : 1));
    LevelStack levels;
    for (Partition& parts : levelsBelow(graph, communities, depth, options, progress))
        levels.push_back({std::move(parts), Origin::Split});
    if (single) {
        MergeGoals goals = topGoals(options);
        goals.mostParts = options.fanOut;
        communities =
            composed(levels.back().clusters, mergeSmallest(graph, levels.back().clusters, goals, progress));
        levels.pop_back();
    }
    levels.push_back({std::move(communities), Origin::Optimum});
    dropRepeatedLevels(levels);
    return levels;
}

/// Whether the top level is one that the search found, and less even than `balance` allows.
bool topIsTooSkewed(const LevelStack& levels, const ClusterOptions& options) {
    const Partition& top = levels.back().clusters;
    if (levels.back().origin != Origin::Search || options.balance <= 0) return false;
    const double mean = static_cast<double>(top.partOf.size()) / top.partCount;
    return std::ranges::max(partSizes(top)) > topGoals(options).mostSkew * mean;
}

/// Drops the levels with the weakest evidence, but never the optimum, until the rest leave room for the
/// gathering that their top needs.
void dropSurplusLevels(const Adjacency& graph, LevelStack& levels, const ClusterOptions& options,
                       const Progress& progress) {
    while (levels.size() > 1) {
        if (topIsTooSkewed(levels, options)) {
            levels.pop_back();
            continue;
        }
        if (std::ssize(levels) + gatheringHeight(levels.back().clusters, options.fanOut) <= options.levels)
            return;
        const auto evidence = levelEvidence(graph, Hierarchy(treeOf(graph.vertexCount(), levels)), progress);
        const auto worth = [&](const StackedLevel& level) {
            return level.origin == Origin::Optimum ? INFINITY : evidence[&level - levels.data() + 1].score;
        };
        levels.erase(std::ranges::min_element(levels, {}, worth));
    }
}

/// For a graph in which every vertex has an edge.
LevelStack linkedLevels(const Adjacency& graph, const Adjacency* repelling, int mostOnTop,
                        const ClusterOptions& options, const Progress& progress) {
    LevelStack levels = optimumAndSplits(graph, repelling, options, progress);
    if (levels.empty() || options.levels == 1) return levels;
    progress.report(0.9F);
    // True groups have any size, so the search would undo much of a strong balance.
    if (options.balance < 0.5) insertMissedLevels(graph, levels, options.seed, progress);
    dropSurplusLevels(graph, levels, options, progress);

    const int spare = options.levels - static_cast<int>(levels.size());
    const int height = std::min(gatheringHeight(levels.back().clusters, options.fanOut), spare);
    LevelStack above = gatheringLevels(graph, levels.back().clusters, height, mostOnTop, options, progress);
    gatherWithinParents(graph, levels, options.levels - height, options, progress);
    std::ranges::move(above, std::back_inserter(levels));
    dropRepeatedLevels(levels);
    return levels;
}

/// Extends levels of the `linked` vertices to all, with the others as one further cluster on each.
void addUnlinked(LevelStack& levels, std::span<const Vertex> linked, std::uint32_t vertexCount) {
    if (levels.empty())
        levels.push_back({{std::vector<std::uint32_t>(linked.size(), 0), 1}, Origin::Optimum});
    for (StackedLevel& level : levels) {
        Partition all{std::vector(vertexCount, level.clusters.partCount), level.clusters.partCount + 1};
        for (Vertex v = 0; v < linked.size(); ++v) all.partOf[linked[v]] = level.clusters.partOf[v];
        level.clusters = std::move(all);
    }
}

}  // namespace
}  // namespace community

Hierarchy clusterByCommunity(const Adjacency& graph, const ClusterOptions& options, const Progress& progress,
                             const Adjacency* repelling) {
    std::vector<Vertex> linked;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (graph.degree(v) > 0 || (repelling != nullptr && repelling->degree(v) > 0)) linked.push_back(v);
    }
    community::LevelStack levels;
    if (!linked.empty() && linked.size() < graph.vertexCount()) {
        const Adjacency apart = repelling != nullptr ? inducedSubgraph(*repelling, linked) : Adjacency();
        levels =
            community::linkedLevels(inducedSubgraph(graph, linked), repelling != nullptr ? &apart : nullptr,
                                    options.fanOut - 1, options, progress);
        community::addUnlinked(levels, linked, graph.vertexCount());
    } else if (!linked.empty()) {
        levels = community::linkedLevels(graph, repelling, options.fanOut, options, progress);
    }
    return Hierarchy(community::treeOf(graph.vertexCount(), levels));
}

}  // namespace strata
