#include "cluster/community/level_stack.hpp"

namespace strata::community {

Partition groupingOf(const Partition& lower, const Partition& upper) {
    Partition grouping{std::vector<std::uint32_t>(lower.partCount), upper.partCount};
    for (Vertex v = 0; v < lower.partOf.size(); ++v) grouping.partOf[lower.partOf[v]] = upper.partOf[v];
    return grouping;
}

void dropRepeatedLevels(LevelStack& levels) {
    LevelStack kept;
    for (StackedLevel& level : levels) {
        const std::uint32_t count = level.clusters.partCount;
        if (count < 2 || count == level.clusters.partOf.size()) continue;
        if (kept.empty() || count < kept.back().clusters.partCount) {
            kept.push_back(std::move(level));
        } else if (level.origin == StackedLevel::Origin::Optimum) {
            kept.back().origin = level.origin;
        }
    }
    levels = std::move(kept);
}

Tree treeOf(std::uint32_t nodeCount, const LevelStack& levels) {
    std::vector<Partition> groupings;
    for (std::size_t at = 0; at < levels.size(); ++at) {
        groupings.push_back(at == 0 ? levels[0].clusters
                                    : groupingOf(levels[at - 1].clusters, levels[at].clusters));
    }
    Tree tree = treeFromPartitions(nodeCount, groupings, LoneChild::Carry);
    for (std::size_t at = 0; at < levels.size(); ++at) {
        if (levels[at].origin == StackedLevel::Origin::Gathering) tree.gatheringLevels.emplace_back(at + 1);
    }
    return tree;
}

}  // namespace strata::community
