#pragma once

#include <span>
#include <vector>

#include "hierarchy/tree.hpp"

namespace strata {

/// A run of the tree order, in which every cluster's members are side by side.
struct RankRange {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    [[nodiscard]] std::uint32_t size() const { return end - begin; }
    [[nodiscard]] bool contains(std::uint32_t rank) const { return rank - begin < end - begin; }
    [[nodiscard]] bool overlaps(RankRange other) const { return begin < other.end && other.begin < end; }
    bool operator==(const RankRange&) const = default;
};

/// An immutable Tree, checked and indexed. Siblings are ordered by their first node in the file, so the tree
/// order does not depend on how clusters are numbered.
class Hierarchy {
public:
    /// O(nodes + clusters). Throws Error unless the tree has one root, rising levels and no empty cluster.
    explicit Hierarchy(Tree tree);

    [[nodiscard]] const Tree& tree() const { return tree_; }
    [[nodiscard]] std::uint32_t nodeCount() const { return size32(order_); }
    [[nodiscard]] std::uint32_t clusterCount() const { return size32(tree_.level); }
    [[nodiscard]] IdRange<ClusterId> clusters() const { return tree_.level.ids(); }
    /// Every cluster, each before its children.
    [[nodiscard]] std::span<const ClusterId> topDown() const { return topDown_; }

    [[nodiscard]] ClusterId root() const { return topDown_.front(); }
    [[nodiscard]] LevelId rootLevel() const { return level(root()); }
    /// The level under the root: 0 when the nodes are not clustered at all.
    [[nodiscard]] LevelId topLevel() const { return LevelId(rootLevel().index - 1); }

    [[nodiscard]] ClusterId parent(Item item) const { return tree_.parent[item]; }
    [[nodiscard]] LevelId level(Item item) const {
        return item.isNode() ? LevelId(0) : tree_.level[item.cluster()];
    }
    [[nodiscard]] std::span<const Item> children(ClusterId cluster) const {
        return {children_.data() + childOffsets_[cluster.index],
                children_.data() + childOffsets_[cluster.index + 1]};
    }

    /// The nodes in tree order, and a node's place in it.
    [[nodiscard]] std::span<const NodeId> order() const { return order_; }
    [[nodiscard]] std::uint32_t rank(NodeId node) const { return rank_[node]; }
    [[nodiscard]] RankRange range(Item item) const {
        return item.isNode() ? RankRange{rank(item.node()), rank(item.node()) + 1} : ranges_[item.cluster()];
    }
    /// The nodes below an item; for a node, itself. The first is the first in the file.
    [[nodiscard]] std::span<const NodeId> members(Item item) const {
        return order().subspan(range(item).begin, range(item).size());
    }
    [[nodiscard]] std::uint32_t size(Item item) const { return range(item).size(); }

    /// Whether `inner` is `outer` or lies below it.
    [[nodiscard]] bool contains(Item outer, Item inner) const {
        return range(outer).contains(range(inner).begin) && level(outer) >= level(inner);
    }
    /// What stands for an item on a level at or above its own: its highest ancestor that is not above it.
    [[nodiscard]] Item entryOn(LevelId onLevel, Item item) const;
    /// The lowest cluster that contains both.
    [[nodiscard]] ClusterId commonAncestor(Item a, Item b) const;

    /// A level's clusters and what is carried onto it, in tree order. Costs what it returns.
    [[nodiscard]] std::vector<Item> entries(LevelId onLevel) const;
    /// Whether any cluster holds fewer than all the nodes.
    [[nodiscard]] bool divides() const;
    /// The cut made by descending from the root into each cluster that `isOpen` accepts, in tree order.
    template <class IsOpen>
    [[nodiscard]] std::vector<Item> cut(IsOpen&& isOpen) const {
        std::vector<Item> found;
        std::vector<Item> pending{root()};
        while (!pending.empty()) {
            const Item item = pending.back();
            pending.pop_back();
            if (item.isNode() || !isOpen(item.cluster())) {
                found.push_back(item);
            } else {
                const auto below = children(item.cluster());
                pending.insert(pending.end(), below.rbegin(), below.rend());
            }
        }
        return found;
    }

private:
    void linkChildren();
    void orderMembers(ClusterId rootCluster);

    Tree tree_;
    std::vector<std::uint32_t> childOffsets_;
    std::vector<Item> children_;
    std::vector<ClusterId> topDown_;
    std::vector<NodeId> order_;
    IdVector<NodeId, std::uint32_t> rank_;
    IdVector<ClusterId, RankRange> ranges_;
};

}  // namespace strata
