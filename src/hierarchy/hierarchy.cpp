#include "hierarchy/hierarchy.hpp"

#include <algorithm>
#include <numeric>

#include "base/error.hpp"

namespace strata {
namespace {

void requireValid(bool condition, const char* otherwise) {
    if (!condition) throw Error(std::string("the hierarchy is not a tree: ") + otherwise);
}

ClusterId checkedRoot(const Tree& tree) {
    const std::size_t clusterCount = tree.level.size();
    requireValid(tree.parent.clusters.size() == clusterCount, "its tables differ in length");
    for (const ClusterId parent : tree.parent.nodes) {
        requireValid(parent.index < clusterCount, "a node has no parent");
    }
    ClusterId root;
    for (const ClusterId cluster : tree.level.ids()) {
        const ClusterId parent = tree.parent[cluster];
        requireValid(tree.level[cluster].index - 1 < clusterCount, "a cluster's level is out of range");
        if (parent.valid()) {
            requireValid(parent.index < clusterCount && tree.level[parent] > tree.level[cluster],
                         "a cluster is not below its parent");
        } else {
            requireValid(!root.valid(), "it has two roots");
            root = cluster;
        }
    }
    requireValid(root.valid(), "it has no root");
    return root;
}

}  // namespace

Hierarchy::Hierarchy(Tree tree) : tree_(std::move(tree)) {
    const ClusterId rootCluster = checkedRoot(tree_);
    linkChildren();
    orderMembers(rootCluster);
    requireValid(topDown_.size() == clusterCount(), "a cluster is empty");
}

void Hierarchy::linkChildren() {
    childOffsets_.assign(clusterCount() + 1, 0);
    for (const ClusterId holder : tree_.parent.nodes) ++childOffsets_[holder.index + 1];
    for (const ClusterId holder : tree_.parent.clusters) {
        if (holder.valid()) ++childOffsets_[holder.index + 1];
    }
    std::partial_sum(childOffsets_.begin(), childOffsets_.end(), childOffsets_.begin());

    // A cluster joins its parent when its first node arrives, which orders siblings without a sort.
    children_.resize(childOffsets_.back());
    std::vector<std::uint32_t> next = childOffsets_;
    for (const NodeId node : tree_.parent.nodes.ids()) {
        Item item = node;
        for (ClusterId holder = parent(item); holder.valid(); item = holder, holder = parent(item)) {
            const std::uint32_t slot = next[holder.index]++;
            children_[slot] = item;
            if (slot != childOffsets_[holder.index]) break;
        }
    }
}

void Hierarchy::orderMembers(ClusterId rootCluster) {
    order_.reserve(tree_.parent.nodes.size());
    rank_.resize(tree_.parent.nodes.size());
    ranges_.resize(clusterCount());
    topDown_.reserve(clusterCount());

    struct Visit {
        ClusterId cluster;
        std::uint32_t nextChild;
    };
    std::vector<Visit> path;
    const auto enter = [&](ClusterId cluster) {
        topDown_.push_back(cluster);
        ranges_[cluster].begin = size32(order_);
        path.push_back({cluster, childOffsets_[cluster.index]});
    };
    enter(rootCluster);
    while (!path.empty()) {
        Visit& visit = path.back();
        if (visit.nextChild == childOffsets_[visit.cluster.index + 1]) {
            ranges_[visit.cluster].end = size32(order_);
            path.pop_back();
        } else if (const Item child = children_[visit.nextChild++]; child.isNode()) {
            rank_[child.node()] = size32(order_);
            order_.push_back(child.node());
        } else if (child.valid()) {
            enter(child.cluster());
        }
    }
}

Item Hierarchy::entryOn(LevelId onLevel, Item item) const {
    for (ClusterId above = parent(item); above.valid() && level(above) <= onLevel; above = parent(item)) {
        item = above;
    }
    return item;
}

ClusterId Hierarchy::commonAncestor(Item a, Item b) const {
    ClusterId ancestor = a.isNode() ? parent(a) : a.cluster();
    while (!contains(ancestor, b)) ancestor = parent(ancestor);
    return ancestor;
}

bool Hierarchy::divides() const {
    for (const ClusterId cluster : IdRange<ClusterId>(clusterCount())) {
        if (size(cluster) < nodeCount()) return true;
    }
    return false;
}

std::vector<Item> Hierarchy::entries(LevelId onLevel) const {
    if (onLevel == LevelId(0)) return {order_.begin(), order_.end()};
    return cut([&](ClusterId cluster) { return level(cluster) > onLevel; });
}

}  // namespace strata
