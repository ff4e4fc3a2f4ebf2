#pragma once

#include <algorithm>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "graph/quotient.hpp"
#include "hierarchy/item.hpp"

namespace strata {

/// The k of the meta-nodes, which have no limit on it.
inline constexpr std::uint32_t kUnlimitedReach = kNoIndex;

/// The inclusion tree as plain tables: what methods make, edits change and documents store.
struct Tree {
    /// The root alone has no parent.
    PerItem<ClusterId> parent;
    /// At least 1, and above every child's. The tree may be uneven: an item whose parent is several levels
    /// up stands for itself on the levels between.
    IdVector<ClusterId, LevelId> level;

    /// Names from the user or the file. Other clusters are named after their members.
    std::map<ClusterId, std::string> names;
    /// Under the similarity method, the node that a cluster grew from.
    std::map<ClusterId, NodeId> seeds;
    /// Under the focus method, the node that the tree was built around, and the k of each level.
    NodeId focus;
    std::map<LevelId, std::uint32_t> reach;
    /// The levels that exist only to limit the number of children, and make no claim about the graph.
    std::vector<LevelId> gatheringLevels;
    /// Whether the user has corrected it, so that no method can make it again.
    bool edited = false;

    ClusterId addCluster(LevelId clusterLevel, ClusterId clusterParent = {}) {
        level.add(clusterLevel);
        return parent.clusters.add(clusterParent);
    }
    [[nodiscard]] bool gathers(LevelId which) const { return std::ranges::count(gatheringLevels, which) > 0; }
    bool operator==(const Tree&) const = default;
};

/// What becomes of a part that holds a single item.
enum class LoneChild { Keep, Carry };

/// Stacks partitions into a tree under a new root: the first divides the nodes, and each next one the parts
/// of the one before. With `Keep`, clusters are numbered level by level in the order of their parts. With
/// `Carry`, a part of one item is no cluster, and a partition that merges nothing is no level.
Tree treeFromPartitions(std::uint32_t nodeCount, std::span<const Partition> partitions, LoneChild loneChild);

}  // namespace strata
