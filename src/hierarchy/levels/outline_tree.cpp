#include "hierarchy/levels/outline_tree.hpp"

#include <algorithm>
#include <numeric>

namespace strata {

OutlineTree::OutlineTree(const Levels& levels) {
    const Hierarchy& hierarchy = levels.hierarchy();
    const auto top = levels.cutGraph(hierarchy.topLevel());
    std::vector<std::uint32_t> highestDegrees(top->size(), 0);
    for (Vertex v = 0; v < top->size(); ++v) {
        for (const NodeId node : hierarchy.members(top->entries[v]))
            highestDegrees[v] =
                std::max(highestDegrees[v],
                         node == hierarchy.tree().focus ? kNoIndex : levels.graph().degree(node.index));
    }
    std::vector<Vertex> candidates(top->size());
    std::iota(candidates.begin(), candidates.end(), 0U);
    std::ranges::stable_sort(candidates, std::greater(), [&](Vertex v) { return highestDegrees[v]; });

    std::vector<Vertex> parents(top->size(), kNoIndex);
    std::vector<Vertex> order;
    for (const Vertex start : candidates) {
        if (parents[start] != kNoIndex) continue;
        starts_.push_back(top->entries[start]);
        parents[start] = start;
        std::size_t head = order.size();
        for (order.push_back(start); head < order.size(); ++head) {
            for (const Arc arc : top->links[order[head]]) {
                if (parents[arc.to] != kNoIndex) continue;
                parents[arc.to] = order[head];
                order.push_back(arc.to);
            }
        }
    }

    std::vector<std::uint32_t> nodesBehind(top->size(), 0);
    for (auto v = order.rbegin(); v != order.rend(); ++v) {
        nodesBehind[*v] += top->ranks(*v).size();
        if (parents[*v] != *v) nodesBehind[parents[*v]] += nodesBehind[*v];
    }
    std::ranges::stable_sort(order, std::greater(), [&](Vertex v) { return nodesBehind[v]; });
    for (const Vertex v : order) {
        if (parents[v] != v) branches_[top->entries[parents[v]]].push_back(top->entries[v]);
    }
}

std::span<const Item> OutlineTree::branchesOf(Item entry) const {
    const auto found = branches_.find(entry);
    return found == branches_.end() ? std::span<const Item>() : found->second;
}

}  // namespace strata
