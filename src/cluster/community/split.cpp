#include "cluster/community/split.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "base/parallel.hpp"
#include "cluster/community/leiden.hpp"
#include "cluster/community/merge.hpp"
#include "cluster/community/parts.hpp"
#include "graph/components.hpp"

namespace strata::community {
namespace {

/// How often a part that is still too large is split again.
constexpr int kMostResplits = 2;
/// At full balance, a part is cut without regard to its edges once it is this many times its goal.
constexpr double kMostExcess = 1.25;
/// Quick splits join some groups that careful ones tell apart, but in a larger graph their time counts more.
constexpr std::size_t kMostEdgesForCare = 150'000;

/// Calls `work(part)` on all cores, the largest first so that none is left to run alone at the end.
template <class Work>
void forEachPartOver(const PartMembers& parts, double size, Work work) {
    std::vector<std::uint32_t> chosen;
    for (std::uint32_t part = 0; part + 1 < parts.offsets.size(); ++part) {
        if (size32(parts[part]) > size) chosen.push_back(part);
    }
    std::ranges::sort(chosen, std::greater(), [&](std::uint32_t part) { return parts[part].size(); });
    std::atomic<std::size_t> next = 0;
    forEachBlock(chosen.size(), 1, [&](std::size_t, std::size_t) { work(chosen[next++]); });
}

/// Replaces each part of over `mostSize` vertices by the pieces that `divide` makes of its subgraph.
Partition splitOversized(const Adjacency& graph, Partition parts, double mostSize,
                         const std::function<Partition(const Adjacency&)>& divide) {
    if (std::ranges::max(partSizes(parts)) <= mostSize) return parts;
    const RankedParts ranked(parts);
    // A part has no more pieces than members, so its ranks can name them.
    std::vector<std::uint32_t> labels = composed(std::move(parts), {ranked.offsets}).partOf;
    forEachPartOver(ranked, mostSize, [&](std::uint32_t part) {
        const Partition pieces = divide(ranked.subgraph(graph, part));
        for (Vertex v = 0; v < pieces.partOf.size(); ++v) labels[ranked[part][v]] += pieces.partOf[v];
    });
    return compacted(std::move(labels), graph.vertexCount());
}

/// The communities of a connected graph, of up to `mostSize` vertices where its structure allows.
Partition communitiesUpTo(const Adjacency& graph, double mostSize, SplitEffort effort, std::uint64_t seed,
                          const Progress& progress, int resplits = kMostResplits) {
    // Aiming at the size at once is cheaper than splitting again.
    const double resolution = std::clamp(graph.vertexCount() / mostSize / 4, 1.0, 4.0);
    Partition parts = subcommunities(graph, resolution, effort, seed, progress);
    if (parts.partCount == 1 && resolution > 1) parts = subcommunities(graph, 1, effort, seed, progress);
    if (parts.partCount == 1 || resplits == 0) return parts;
    return splitOversized(graph, std::move(parts), mostSize, [&](const Adjacency& inner) {
        return communitiesUpTo(inner, mostSize, effort, seed, progress, resplits - 1);
    });
}

/// Equal runs of a breadth-first order, for a graph that has no structure to split it along. Around a hub
/// they cannot all be connected.
Partition equalRuns(const Adjacency& graph, double mostSize) {
    const auto count = static_cast<std::uint32_t>(std::ceil(graph.vertexCount() / mostSize));
    Partition runs{std::vector<std::uint32_t>(graph.vertexCount()), count};
    std::uint64_t place = 0;
    for (const Component& component : componentsOf(graph)) {
        for (const NodeId node : component.nodes)
            runs.partOf[node.index] = static_cast<std::uint32_t>(place++ * count / graph.vertexCount());
    }
    return runs;
}

/// Fills in the levels below one community. A cluster's label is its first node.
class Subdivider {
public:
    Subdivider(std::vector<Partition>& levels, SplitEffort effort, const ClusterOptions& options,
               const Progress& progress)
        : levels_(levels), effort_(effort), options_(options), progress_(progress) {}

    /// Labels the clusters in `parts` on the level of that index and divides them on those below.
    /// `nodes` names the vertices of `graph`.
    void descend(const Adjacency& graph, std::span<const Vertex> nodes, const Partition& parts, int depth) {
        const RankedParts ranked(parts);
        for (Vertex v = 0; v < nodes.size(); ++v) {
            const Vertex label = nodes[ranked[parts.partOf[v]].front()];
            for (int level = 0; level <= depth && level < std::ssize(levels_); ++level) {
                levels_[level].partOf[nodes[v]] = label;
            }
        }
        if (depth == 0) return;
        forEachPartOver(ranked, options_.fanOut, [&](std::uint32_t part) {
            std::vector<Vertex> members;
            for (const Vertex v : ranked[part]) members.push_back(nodes[v]);
            // A cluster that fewer levels can hold stays whole on the higher ones.
            int height = depth;
            while (height > 1 && size32(members) <= std::pow(options_.fanOut, height) / kFanOutSlack)
                --height;
            const Adjacency inner = ranked.subgraph(graph, part);
            descend(inner, members, children(inner, height), height - 1);
        });
    }

private:
    /// The children, on level `height`, of the cluster that `graph` is.
    [[nodiscard]] Partition children(const Adjacency& graph, int height) const {
        const double size = graph.vertexCount();
        // A cluster that is too large for its levels shares the excess among them.
        const double fanOut = std::max<double>(options_.fanOut, std::pow(size, 1.0 / (height + 1)));
        const double mostSize = kFanOutSlack * std::pow(fanOut, height);
        Partition parts = communitiesUpTo(graph, mostSize, effort_, options_.seed, progress_);
        if (options_.balance > 0) {
            // A star stays whole by modularity, however much larger than its level's other clusters it is.
            const double limit = mostSize / options_.balance;
            parts = splitOversized(graph, std::move(parts), limit,
                                   [&](const Adjacency& inner) { return equalRuns(inner, limit); });
        }
        const MergeGoals goals{
            .mostParts = static_cast<std::uint32_t>(std::max(fanOut, 1.5 * kFanOutSlack * size / mostSize)),
            .leastSize = static_cast<std::uint32_t>(std::max(2.0, mostSize / kFanOutSlack / 8)),
            .softMostSize = static_cast<std::uint32_t>(std::min(mostSize, size)),
            // The pieces that balance cut from around a hub have no edges to merge along.
            .gather = options_.balance > 0};
        return balanced(graph, composed(parts, mergeSmallest(graph, parts, goals, progress_)), options_,
                        progress_);
    }

    std::vector<Partition>& levels_;
    SplitEffort effort_;
    const ClusterOptions& options_;
    const Progress& progress_;
};

}  // namespace

Partition balanced(const Adjacency& graph, Partition parts, const ClusterOptions& options,
                   const Progress& progress) {
    if (options.balance <= 0 || parts.partCount < 2) return parts;
    const std::vector<std::uint32_t> sizes = partSizes(parts);
    const double largest = std::ranges::max(sizes);
    const double typical = graph.vertexCount() / effectiveCount(sizes);
    const double mostSize = largest * std::pow(std::min(1.0, 1.4 * typical / largest), options.balance);
    parts = splitOversized(graph, std::move(parts), mostSize, [&](const Adjacency& inner) {
        const Partition pieces = communitiesUpTo(inner, mostSize, SplitEffort::Quick, options.seed, progress);
        const MergeGoals fewest{
            .mostParts = static_cast<std::uint32_t>(std::ceil(inner.vertexCount() / mostSize)),
            .softMostSize = static_cast<std::uint32_t>(mostSize)};
        return composed(pieces, mergeSmallest(inner, pieces, fewest, progress));
    });
    const MergeGoals goals{.leastSize = static_cast<std::uint32_t>(options.balance * typical / 2),
                           .softMostSize = static_cast<std::uint32_t>(mostSize)};
    parts = composed(parts, mergeSmallest(graph, parts, goals, progress));
    // What is still far too large has no communities inside, or has just taken in the small parts around it.
    const double limit = kMostExcess * mostSize / options.balance;
    return splitOversized(graph, std::move(parts), limit,
                          [&](const Adjacency& inner) { return equalRuns(inner, limit); });
}

std::vector<Partition> levelsBelow(const Adjacency& graph, const Partition& communities, int depth,
                                   const ClusterOptions& options, const Progress& progress) {
    if (depth == 0) return {};
    const Partition nodes = singletons(graph.vertexCount());
    std::vector<Partition> levels(depth, nodes);
    const SplitEffort effort =
        graph.edgeCount() <= kMostEdgesForCare ? SplitEffort::Careful : SplitEffort::Quick;
    Subdivider(levels, effort, options, progress).descend(graph, nodes.partOf, communities, depth);
    for (Partition& level : levels) level = compacted(std::move(level.partOf), graph.vertexCount());
    return levels;
}

}  // namespace strata::community
