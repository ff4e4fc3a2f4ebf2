#include "pipeline/compare/flow.hpp"

#include <algorithm>
#include <numeric>

#include "base/text_format.hpp"
#include "hierarchy/quality/comparison.hpp"

namespace strata {
namespace {

/// The groups of one side that the diagram shows.
struct FlowSide {
    /// The largest first. If groups were left over, the last stands for them.
    std::vector<Flow::Group> groups;
    bool hasRest = false;
    /// By original group: its place in `groups`.
    std::vector<std::uint32_t> placeOf;
    /// The places in `groups` from the top down.
    std::vector<std::uint32_t> order;
};

FlowSide largestGroups(std::span<const std::uint32_t> sizes, std::uint32_t most, auto&& groupAt) {
    std::vector<std::uint32_t> bySize;
    for (std::uint32_t group = 0; group < sizes.size(); ++group) {
        if (sizes[group] > 0) bySize.push_back(group);
    }
    std::ranges::stable_sort(bySize, std::greater(), [&](std::uint32_t group) { return sizes[group]; });

    FlowSide side{.hasRest = bySize.size() > most,
                  .placeOf = std::vector<std::uint32_t>(sizes.size(), most - 1)};
    const std::uint32_t named = side.hasRest ? most - 1 : size32(bySize);
    for (std::uint32_t place = 0; place < named; ++place) {
        side.placeOf[bySize[place]] = place;
        side.groups.push_back(groupAt(bySize[place]));
    }
    if (side.hasRest) side.groups.push_back({withCommas(bySize.size() - named) + " others"});
    for (const std::uint32_t group : bySize) side.groups[side.placeOf[group]].size += sizes[group];
    side.order.resize(side.groups.size());
    std::iota(side.order.begin(), side.order.end(), 0U);
    return side;
}

/// Sorts a side by where its bands end on the other. Squared widths let each group's widest band decide.
void sortByBarycentre(FlowSide& side, const FlowSide& other, auto&& widthOf) {
    std::vector<double> centres;
    for (std::uint32_t own = 0; own < side.groups.size(); ++own) {
        double sum = 0;
        double weights = 0;
        for (std::uint32_t rank = 0; rank < other.order.size(); ++rank) {
            const auto width = static_cast<double>(widthOf(own, other.order[rank]));
            sum += width * width * rank;
            weights += width * width;
        }
        centres.push_back(sum / weights);
    }
    const auto sorted = std::span(side.order).first(side.order.size() - (side.hasRest ? 1 : 0));
    std::ranges::stable_sort(sorted, {}, [&](std::uint32_t own) { return centres[own]; });
}

}  // namespace

Flow flowBetween(const Hierarchy& hierarchy, const Names& names, LevelId level, const Grouping& grouping,
                 std::uint32_t mostGroups) {
    const std::vector<Item> entries = hierarchy.entries(level);
    const Partition ours = levelPartition(hierarchy, level);
    std::vector<std::uint32_t> ourSizes(ours.partCount, 0);
    std::vector<std::uint32_t> theirSizes(grouping.groupNames.size(), 0);
    std::vector<NodeId> compared;
    for (const NodeId node : hierarchy.order()) {
        if (grouping.groupOf[node.index] == kNoIndex) continue;
        compared.push_back(node);
        ++ourSizes[ours.partOf[node.index]];
        ++theirSizes[grouping.groupOf[node.index]];
    }
    FlowSide left = largestGroups(ourSizes, mostGroups, [&](std::uint32_t at) {
        return Flow::Group{names.brief(entries[at]), entries[at]};
    });
    FlowSide right = largestGroups(theirSizes, mostGroups,
                                   [&](std::uint32_t at) { return Flow::Group{grouping.groupNames[at]}; });

    std::vector<std::vector<NodeId>> cells(left.groups.size() * right.groups.size());
    const auto cell = [&](std::uint32_t from, std::uint32_t to) -> auto& {
        return cells[from * right.groups.size() + to];
    };
    for (const NodeId node : compared)
        cell(left.placeOf[ours.partOf[node.index]], right.placeOf[grouping.groupOf[node.index]])
            .push_back(node);
    for (int sweep = 0; sweep < 3; ++sweep) {
        sortByBarycentre(right, left,
                         [&](std::uint32_t own, std::uint32_t other) { return cell(other, own).size(); });
        sortByBarycentre(left, right,
                         [&](std::uint32_t own, std::uint32_t other) { return cell(own, other).size(); });
    }

    Flow flow;
    for (const std::uint32_t place : left.order) flow.left.push_back(left.groups[place]);
    for (const std::uint32_t place : right.order) flow.right.push_back(right.groups[place]);
    for (std::uint32_t from = 0; from < flow.left.size(); ++from) {
        for (std::uint32_t to = 0; to < flow.right.size(); ++to) {
            std::vector<NodeId>& nodes = cell(left.order[from], right.order[to]);
            if (!nodes.empty()) flow.bands.push_back({from, to, std::move(nodes)});
        }
    }
    return flow;
}

}  // namespace strata
