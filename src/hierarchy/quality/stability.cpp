#include "hierarchy/quality/stability.hpp"

#include <algorithm>
#include <queue>
#include <utility>

namespace strata {
namespace {

/// Finds the cluster of one hierarchy that is most like a set of nodes.
class MatchFinder {
public:
    struct Match {
        Item item;
        double jaccard = 0;
    };

    explicit MatchFinder(const Hierarchy& hierarchy)
        : hierarchy_(hierarchy), shared_(hierarchy.clusterCount(), 0) {}

    /// Costs the nodes, and the clusters that hold any of them.
    Match bestFor(std::span<const NodeId> nodes) {
        Match best;
        const auto offer = [&](Item item, std::uint32_t shared) {
            const double jaccard =
                shared / static_cast<double>(nodes.size() + hierarchy_.size(item) - shared);
            if (jaccard > best.jaccard) best = {item, jaccard};
        };
        for (const NodeId node : nodes) {
            // A node whose parent is higher up stands for itself on level 1.
            const ClusterId parent = hierarchy_.parent(node);
            if (hierarchy_.level(parent).index > 1) offer(node, 1);
            add(parent, 1);
        }
        while (!lowestFirst_.empty()) {
            const ClusterId cluster = lowestFirst_.top().second;
            lowestFirst_.pop();
            const std::uint32_t shared = std::exchange(shared_[cluster], 0);
            // Every run has the root, so it is no sign that a large cluster came back.
            if (cluster != hierarchy_.root() || shared == hierarchy_.nodeCount()) offer(cluster, shared);
            if (cluster != hierarchy_.root()) add(hierarchy_.parent(cluster), shared);
        }
        return best;
    }

private:
    void add(ClusterId cluster, std::uint32_t count) {
        if (shared_[cluster] == 0) lowestFirst_.emplace(hierarchy_.level(cluster), cluster);
        shared_[cluster] += count;
    }

    using Waiting = std::pair<LevelId, ClusterId>;
    const Hierarchy& hierarchy_;
    IdVector<ClusterId, std::uint32_t> shared_;
    std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> lowestFirst_;
};

}  // namespace

Stability measureStability(const Hierarchy& hierarchy, LevelId nodeLevel, int runs,
                           const std::function<Hierarchy(int, const Progress&)>& run,
                           const Progress& progress) {
    Stability stability{{hierarchy.nodeCount(), hierarchy.clusterCount(), 0}, nodeLevel, runs};
    const std::vector<Item> entries = hierarchy.entries(nodeLevel);
    for (int index = 0; index < runs; ++index) {
        const auto report = [&](float fraction) {
            progress.report((static_cast<float>(index) + fraction) / static_cast<float>(runs));
        };
        report(0);
        const Hierarchy other = run(index, {progress.stop, report});
        MatchFinder finder(other);
        for (const ClusterId cluster : hierarchy.clusters()) {
            progress.throwIfCancelled();
            stability.values[cluster] +=
                static_cast<float>(finder.bestFor(hierarchy.members(cluster)).jaccard);
        }
        for (const Item entry : entries) {
            const Item match = finder.bestFor(hierarchy.members(entry)).item;
            for (const NodeId node : hierarchy.members(entry)) {
                if (match.valid() && other.contains(match, node)) ++stability.values[node];
            }
        }
    }
    for (float& value : stability.values.nodes) value /= static_cast<float>(runs);
    for (float& value : stability.values.clusters) value /= static_cast<float>(runs);
    return stability;
}

}  // namespace strata
