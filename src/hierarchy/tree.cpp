#include "hierarchy/tree.hpp"

#include "hierarchy/partitions.hpp"

namespace strata {

Tree treeFromPartitions(std::uint32_t nodeCount, std::span<const Partition> partitions, LoneChild loneChild) {
    Tree tree;
    tree.parent.nodes.resize(nodeCount);
    std::vector<Item> entries;
    entries.reserve(nodeCount);
    for (const NodeId node : tree.parent.nodes.ids()) entries.emplace_back(node);

    LevelId level(1);
    for (const Partition& partition : partitions) {
        if (loneChild == LoneChild::Carry && partition.partCount == entries.size()) {
            std::vector<Item> reordered(entries.size());
            for (std::size_t at = 0; at < entries.size(); ++at) reordered[partition.partOf[at]] = entries[at];
            entries = std::move(reordered);
            continue;
        }
        const std::vector<std::uint32_t> sizes = partSizes(partition);
        std::vector<Item> above(partition.partCount);
        for (std::uint32_t part = 0; part < partition.partCount; ++part) {
            if (sizes[part] > 1 || loneChild == LoneChild::Keep) above[part] = tree.addCluster(level);
        }
        for (std::size_t at = 0; at < entries.size(); ++at) {
            Item& holder = above[partition.partOf[at]];
            if (holder.valid()) {
                tree.parent[entries[at]] = holder.cluster();
            } else {
                holder = entries[at];
            }
        }
        entries = std::move(above);
        ++level.index;
    }
    const ClusterId root = tree.addCluster(level);
    for (const Item entry : entries) tree.parent[entry] = root;
    return tree;
}

}  // namespace strata
