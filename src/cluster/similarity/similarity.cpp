#include "cluster/similarity/similarity.hpp"

#include <algorithm>
#include <utility>

#include "cluster/community/gather.hpp"
#include "cluster/similarity/k_means.hpp"
#include "cluster/similarity/seeds.hpp"
#include "graph/traversal.hpp"
#include "hierarchy/partitions.hpp"
#include "hierarchy/small_components.hpp"

namespace strata {
namespace {

/// The seeds' clusters in the seeds' order, and then one for each component without a seed.
Partition partitionAroundSeeds(const Adjacency& graph, std::span<const Vertex> seeds,
                               std::uint32_t exactLimit, const Progress& progress) {
    const auto kMeans = graph.vertexCount() <= exactLimit ? exactKMeans : twoHopKMeans;
    Partition partition{kMeans(graph, seeds, progress), size32(seeds)};

    const Partition components = connectedComponents(graph);
    std::vector<std::uint32_t> partOfComponent(components.partCount, kNoIndex);
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (partition.partOf[v] != kNoIndex) continue;
        std::uint32_t& part = partOfComponent[components.partOf[v]];
        if (part == kNoIndex) part = partition.partCount++;
        partition.partOf[v] = part;
    }
    return partition;
}

/// Whether a level puts most of the largest component in one cluster, and so shows less than the one below.
bool collapses(const Partition& below, const Partition& grouping, std::uint32_t largestComponent) {
    const std::uint32_t before = std::ranges::max(partSizes(below));
    const std::uint32_t after = std::ranges::max(partSizes(composed(below, grouping)));
    return grouping.partCount < 3 || (after > largestComponent / 2 && after > 1.2 * before);
}

/// Partitions of the nodes above `top`. The clusters of the main components merge as under `community`. The
/// small components become one cluster, and the nodes without links another.
std::vector<Partition> gatheredAbove(const Adjacency& graph, const Partition& top, int mostLevels,
                                     const Progress& progress) {
    const ClusterOptions defaults;
    const std::vector<bool> small = inSmallComponents(graph);
    std::vector<Vertex> main;
    std::vector<std::uint32_t> labels;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (small[v]) continue;
        main.push_back(v);
        labels.push_back(top.partOf[v]);
    }
    const Partition clusters = compacted(std::move(labels), top.partCount);
    const int mostOnTop = defaults.fanOut - (main.size() < graph.vertexCount() ? 2 : 0);
    const int height = std::clamp(community::gatheringHeight(clusters, mostOnTop), 1, mostLevels);

    std::vector<Partition> levels;
    for (const auto& level : community::gatheringLevels(withUnitWeights(inducedSubgraph(graph, main)),
                                                        clusters, height, mostOnTop, defaults, progress)) {
        const std::uint32_t count = level.clusters.partCount;
        std::vector<std::uint32_t> all(graph.vertexCount());
        for (Vertex v = 0; v < all.size(); ++v) all[v] = count + (graph.degree(v) == 0 ? 1 : 0);
        for (Vertex v = 0; v < main.size(); ++v) all[main[v]] = level.clusters.partOf[v];
        levels.push_back(compacted(std::move(all), count + 2));
    }
    return levels;
}

/// Where the top level has too many clusters for an overview, gathers them. Returns how many levels that
/// added.
std::size_t gatherTop(const Adjacency& graph, std::vector<Partition>& partitions, int mostLevels,
                      const Progress& progress) {
    if (partitions.empty() || mostLevels == 1 ||
        std::cmp_less_equal(partitions.back().partCount, ClusterOptions().fanOut))
        return 0;
    if (std::ssize(partitions) == mostLevels) partitions.pop_back();

    Partition below = partitions.front();
    for (const Partition& above : std::span(partitions).subspan(1)) below = composed(std::move(below), above);
    const std::size_t before = partitions.size();
    for (Partition& level : gatheredAbove(graph, below, mostLevels - static_cast<int>(before), progress)) {
        if (level.partCount == below.partCount) continue;
        partitions.push_back(community::groupingOf(below, level));
        below = std::move(level);
    }
    return partitions.size() - before;
}

}  // namespace

Hierarchy clusterBySimilarity(const Adjacency& graph, const ClusterOptions& options, const Progress& progress,
                              std::uint32_t exactLimit) {
    std::vector<Partition> partitions;
    std::vector<Vertex> firstSeeds;
    Adjacency contracted;
    std::uint32_t largestComponent = 0;
    for (const std::uint32_t size : partSizes(connectedComponents(graph)))
        largestComponent = std::max(largestComponent, size);
    Partition ofNodes = singletons(graph.vertexCount());
    for (int level = 1; level <= options.levels; ++level) {
        const Adjacency& current = level == 1 ? graph : contracted;
        const Progress levelProgress{progress.stop, level == 1 ? progress.listener : nullptr};
        const std::vector<Vertex> seeds = chooseSeeds(current, options, levelProgress);
        Partition partition = partitionAroundSeeds(current, seeds, exactLimit, levelProgress);
        if (partition.partCount == current.vertexCount() ||
            (level > 1 && collapses(ofNodes, partition, largestComponent)))
            break;

        ofNodes = composed(std::move(ofNodes), partition);
        if (level == 1) firstSeeds = seeds;
        contracted = quotient(current, partition);
        partitions.push_back(std::move(partition));
    }
    const std::size_t gathered = gatherTop(graph, partitions, options.levels, progress);
    Tree tree = treeFromPartitions(graph.vertexCount(), partitions, LoneChild::Keep);
    for (std::size_t at = partitions.size() - gathered; at < partitions.size(); ++at)
        tree.gatheringLevels.emplace_back(at + 1);
    for (const Vertex seed : firstSeeds) tree.seeds[tree.parent[NodeId(seed)]] = NodeId(seed);
    return Hierarchy(std::move(tree));
}

std::string_view similarityApproximationNote() {
    return "Above 2,000 nodes, similarities beyond two hops are left out, and large graphs start from an "
           "estimate of each node's most similar seed. On seven test graphs the clusters matched the exact "
           "ones at NMI 0.96 to 1, or 0.74 to 1 from the estimated start.";
}

}  // namespace strata
