#include "cluster/similarity/similarity.hpp"

#include "cluster/similarity/k_means.hpp"
#include "cluster/similarity/seeds.hpp"
#include "graph/traversal.hpp"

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

}  // namespace

Hierarchy clusterBySimilarity(const Adjacency& graph, const ClusterOptions& options, const Progress& progress,
                              std::uint32_t exactLimit) {
    std::vector<Partition> partitions;
    std::vector<Vertex> firstSeeds;
    Adjacency contracted;
    for (int level = 1; level <= options.levels; ++level) {
        const Adjacency& current = level == 1 ? graph : contracted;
        const Progress levelProgress{progress.stop, level == 1 ? progress.listener : nullptr};
        const std::vector<Vertex> seeds = chooseSeeds(current, options, levelProgress);
        Partition partition = partitionAroundSeeds(current, seeds, exactLimit, levelProgress);
        const bool repeatsRoot = partition.partCount == 1 && level > 1;
        if (partition.partCount == current.vertexCount() || repeatsRoot) break;

        if (level == 1) firstSeeds = seeds;
        contracted = quotient(current, partition);
        partitions.push_back(std::move(partition));
    }
    Tree tree = treeFromPartitions(graph.vertexCount(), partitions, LoneChild::Keep);
    for (const Vertex seed : firstSeeds) tree.seeds[tree.parent[NodeId(seed)]] = NodeId(seed);
    return Hierarchy(std::move(tree));
}

std::string_view similarityApproximationNote() {
    return "Above 2,000 nodes, similarities beyond two hops are left out, and large graphs start from an "
           "estimate of each node's most similar seed. On seven test graphs the clusters matched the exact "
           "ones at NMI 0.96 to 1, or 0.74 to 1 from the estimated start.";
}

}  // namespace strata
