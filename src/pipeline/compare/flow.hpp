#pragma once

#include "hierarchy/names/names.hpp"
#include "pipeline/compare/reference.hpp"

namespace strata {

/// A flow diagram between the clusters of a level, on the left, and the groups of a grouping, on the right.
struct Flow {
    struct Group {
        std::string name;
        /// On the left, the cluster; none for the group that stands for all the small ones.
        Item item;
        std::uint32_t size = 0;
    };
    struct Band {
        /// Places in `left` and `right`.
        std::uint32_t from = 0;
        std::uint32_t to = 0;
        std::vector<NodeId> nodes;
    };

    /// From the top down, in an order that keeps wide bands from crossing.
    std::vector<Group> left;
    std::vector<Group> right;
    /// Sorted by `from`, and then by `to`.
    std::vector<Band> bands;
};

/// Each side has at most `mostGroups`: the largest, and one for the rest. Nodes without a group are left out.
Flow flowBetween(const Hierarchy& hierarchy, const Names& names, LevelId level, const Grouping& grouping,
                 std::uint32_t mostGroups);

}  // namespace strata
