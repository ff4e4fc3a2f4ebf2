#pragma once

#include <span>
#include <vector>

#include "hierarchy/hierarchy.hpp"

namespace strata {

/// The nodes that one group of each of two partitions have in common.
struct GroupOverlap {
    std::uint32_t ours;
    std::uint32_t theirs;
    std::uint32_t nodes;

    bool operator==(const GroupOverlap&) const = default;
};

/// How far two partitions of the same nodes agree.
struct Agreement {
    /// Mutual information over the mean of the two entropies: 1 for equal partitions, near 0 for unrelated.
    double nmi = 1;
    /// The adjusted Rand index (Hubert and Arabie, 1985): 1 for equal partitions, and 0 by chance.
    double ari = 1;
    /// The fewest moves of a node and joins of two groups that turn ours into theirs (Tzerpos and Holt,
    /// 1999), by Wen and Tzerpos's (2003) matching.
    std::uint32_t mojo = 0;
    /// The nodes that have a group on both sides. The others are left out.
    std::uint32_t compared = 0;
    /// Sorted by our group, and then by theirs.
    std::vector<GroupOverlap> overlaps;
};

/// Each side has a group number for every node, or kNoIndex. About linear in the nodes and group numbers.
Agreement comparePartitions(std::span<const std::uint32_t> ours, std::span<const std::uint32_t> theirs);

/// By node: the place of its entry among `hierarchy.entries(level)`.
Partition levelPartition(const Hierarchy& hierarchy, LevelId level);

}  // namespace strata
