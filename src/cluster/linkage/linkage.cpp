#include "cluster/linkage/linkage.hpp"

#include <algorithm>
#include <numeric>

#include "base/disjoint_sets.hpp"
#include "cluster/linkage/merge_steps.hpp"

namespace strata {
namespace {

constexpr std::uint32_t kFewestCutClusters = 8;
constexpr std::uint32_t kMostCutClusters = 500;

std::uint32_t leavesUnder(const Dendrogram& dendrogram, std::uint32_t branch) {
    const std::uint32_t count = size32(dendrogram.leaves);
    return branch < count ? 1 : dendrogram.merges[branch - count].span.size();
}

/// Given each span's size, moves the spans and leaves into place from the top down.
void arrangeLeaves(Dendrogram& dendrogram) {
    const std::uint32_t count = size32(dendrogram.leaves);
    for (auto merge = dendrogram.merges.rbegin(); merge != dendrogram.merges.rend(); ++merge) {
        std::uint32_t begin = merge->span.begin;
        for (const std::uint32_t branch : {merge->left, merge->right}) {
            const std::uint32_t end = begin + leavesUnder(dendrogram, branch);
            if (branch < count) {
                dendrogram.leaves[begin] = NodeId(branch);
            } else {
                dendrogram.merges[branch - count].span = {begin, end};
            }
            begin = end;
        }
    }
}

/// The number of clusters, from 2 <= `fewest` to `most` < leaves, that lasts over the widest range of
/// heights.
std::uint32_t widestGap(const Dendrogram& dendrogram, std::uint32_t fewest, std::uint32_t most) {
    const auto gap = [&](std::uint32_t clusters) {
        const std::size_t next = dendrogram.leaves.size() - clusters;
        return dendrogram.merges[next].height - dendrogram.merges[next - 1].height;
    };
    std::uint32_t best = fewest;
    for (std::uint32_t clusters = fewest + 1; clusters <= most; ++clusters) {
        if (gap(clusters) > gap(best)) best = clusters;
    }
    return best;
}

/// The cluster at each place among the leaves, numbered from the left, when the cut leaves so many.
std::vector<std::uint32_t> clustersAlongLeaves(const Dendrogram& dendrogram, std::uint32_t clusters) {
    std::vector<std::uint32_t> clusterAt(dendrogram.leaves.size(), 0);
    for (const Dendrogram::Merge& undone : std::span(dendrogram.merges).last(clusters - 1)) {
        clusterAt[undone.span.begin + leavesUnder(dendrogram, undone.left)] = 1;
    }
    std::partial_sum(clusterAt.begin(), clusterAt.end(), clusterAt.begin());
    return clusterAt;
}

}  // namespace

Dendrogram agglomerate(const Embedding& points, Linkage linkage, const Progress& progress) {
    std::vector<MergeStep> steps =
        linkage == Linkage::Ward ? wardMerges(points, progress) : singleMerges(points, progress);
    std::stable_sort(steps.begin(), steps.end(),
                     [](const MergeStep& a, const MergeStep& b) { return a.height < b.height; });

    const std::uint32_t count = size32(points);
    Dendrogram dendrogram{{}, std::vector<NodeId>(count, NodeId(0))};
    DisjointSets sets(count);
    std::vector<std::uint32_t> branchOf(count);
    std::iota(branchOf.begin(), branchOf.end(), 0);
    for (const MergeStep& step : steps) {
        const auto [a, b] = std::minmax({sets.find(step.a), sets.find(step.b)});
        const std::uint32_t size =
            leavesUnder(dendrogram, branchOf[a]) + leavesUnder(dendrogram, branchOf[b]);
        dendrogram.merges.push_back({branchOf[a], branchOf[b], static_cast<float>(step.height), {0, size}});
        branchOf[sets.unite(a, b)] = count + size32(dendrogram.merges) - 1;
    }
    arrangeLeaves(dendrogram);
    return dendrogram;
}

std::vector<float> cutModularities(const Dendrogram& dendrogram, const Adjacency& graph) {
    const std::uint32_t count = std::min(size32(dendrogram.leaves), kMostCutClusters);
    const auto total = static_cast<double>(graph.arcs.size());
    std::vector<float> modularities(count, 0);
    if (total == 0) return modularities;

    // The edges between the clusters of the finest cut. Each coarser cluster is a run of those.
    const std::vector<std::uint32_t> clusterAt = clustersAlongLeaves(dendrogram, count);
    std::vector<std::uint32_t> clusterOf(clusterAt.size());
    for (std::size_t at = 0; at < clusterAt.size(); ++at)
        clusterOf[dendrogram.leaves[at].index] = clusterAt[at];
    std::vector<double> arcs(std::size_t{count} * count, 0);
    std::vector<double> degrees(count, 0);
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        degrees[clusterOf[v]] += graph.degree(v);
        for (const Arc arc : graph[v]) ++arcs[clusterOf[v] * count + clusterOf[arc.to]];
    }
    const auto term = [&](std::uint32_t a, std::uint32_t b) {
        return (arcs[a * count + b] - degrees[a] * degrees[b] / total) / total;
    };

    // One cluster has a modularity of 0, and undoing a merge takes away the terms between its two sides.
    double modularity = 0;
    for (std::uint32_t undone = 1; undone < count; ++undone) {
        const Dendrogram::Merge& merge = dendrogram.merges[dendrogram.merges.size() - undone];
        const std::uint32_t middle = clusterAt[merge.span.begin + leavesUnder(dendrogram, merge.left)];
        for (std::uint32_t a = clusterAt[merge.span.begin]; a < middle; ++a) {
            for (std::uint32_t b = middle; b <= clusterAt[merge.span.end - 1]; ++b)
                modularity -= 2 * term(a, b);
        }
        modularities[undone] = static_cast<float>(modularity);
    }
    return modularities;
}

std::uint32_t bestCut(std::span<const float> modularities) {
    if (modularities.size() < 3) return 1;
    return static_cast<std::uint32_t>(std::ranges::max_element(modularities.subspan(1)) -
                                      modularities.begin()) +
           1;
}

Hierarchy cutDendrogram(const Dendrogram& dendrogram, std::uint32_t clusters, int levels) {
    const std::uint32_t count = size32(dendrogram.leaves);
    if (count == 0) return Hierarchy(treeFromPartitions(0, {}, LoneChild::Keep));
    std::uint32_t cut = std::clamp(clusters, 1U, count);

    std::vector<Partition> partitions;
    std::vector<std::uint32_t> entryAt(count);
    for (std::uint32_t at = 0; at < count; ++at) entryAt[at] = dendrogram.leaves[at].index;
    while (true) {
        Partition partition{
            std::vector<std::uint32_t>(partitions.empty() ? count : partitions.back().partCount), cut};
        std::vector<std::uint32_t> clusterAt = clustersAlongLeaves(dendrogram, cut);
        for (std::uint32_t at = 0; at < count; ++at) partition.partOf[entryAt[at]] = clusterAt[at];
        partitions.push_back(std::move(partition));
        entryAt = std::move(clusterAt);
        if (cut < kFewestCutClusters || static_cast<int>(partitions.size()) >= levels) break;
        // A level is worth a plane when it has at most half as many clusters as the one below.
        cut = widestGap(dendrogram, std::max(3U, cut / 6), cut / 2);
    }
    return Hierarchy(treeFromPartitions(count, partitions, LoneChild::Keep));
}

std::string_view linkageApproximationNote() {
    return "Above 2,000 nodes, positions come from the distances to 300 sampled nodes, falling to 50 on the "
           "largest graphs. On seven test graphs with the log distance, the clusters matched the exact ones "
           "at NMI 0.57 to 1 with 300 and 0.30 to 0.92 with 50; with the complement distance they may not "
           "match at all.";
}

}  // namespace strata
