#include "hierarchy/quality/comparison.hpp"

#include <algorithm>
#include <cmath>

namespace strata {
namespace {

std::vector<GroupOverlap> groupOverlaps(std::span<const std::uint32_t> ours,
                                        std::span<const std::uint32_t> theirs) {
    std::vector<std::uint64_t> pairs;
    for (std::size_t node = 0; node < std::min(ours.size(), theirs.size()); ++node) {
        if (ours[node] != kNoIndex && theirs[node] != kNoIndex)
            pairs.push_back(std::uint64_t{ours[node]} << 32U | theirs[node]);
    }
    std::ranges::sort(pairs);
    std::vector<GroupOverlap> overlaps;
    for (std::size_t at = 0; at < pairs.size(); ++at) {
        if (at == 0 || pairs[at] != pairs[at - 1])
            overlaps.push_back(
                {static_cast<std::uint32_t>(pairs[at] >> 32U), static_cast<std::uint32_t>(pairs[at]), 0});
        ++overlaps.back().nodes;
    }
    return overlaps;
}

/// What NMI and the Rand index need to know of a list of group sizes.
struct SizeSums {
    double entropy = 0;
    double pairs = 0;

    SizeSums(std::span<const std::uint32_t> sizes, double total) {
        for (const double size : sizes) {
            if (size > 0) entropy -= size / total * std::log(size / total);
            pairs += size * (size - 1) / 2;
        }
    }
};

/// The size of a maximum matching, by breadth-first searches for augmenting paths.
std::uint32_t matchingSize(const std::vector<std::vector<std::uint32_t>>& candidates,
                           std::size_t rightCount) {
    std::vector<std::uint32_t> leftOf(rightCount, kNoIndex);
    std::vector<std::uint32_t> rightOf(candidates.size(), kNoIndex);
    std::vector<std::uint32_t> reachedFrom(rightCount, kNoIndex);
    std::vector<std::uint32_t> reached;
    std::uint32_t size = 0;
    for (std::uint32_t start = 0; start < candidates.size(); ++start) {
        std::uint32_t unmatched = kNoIndex;
        const auto expand = [&](std::uint32_t left) {
            for (const std::uint32_t right : candidates[left]) {
                if (reachedFrom[right] != kNoIndex) continue;
                reachedFrom[right] = left;
                reached.push_back(right);
                if (leftOf[right] != kNoIndex) continue;
                unmatched = right;
                return;
            }
        };
        reached.clear();
        expand(start);
        for (std::size_t at = 0; unmatched == kNoIndex && at < reached.size(); ++at)
            expand(leftOf[reached[at]]);
        // What a failed search reached can never be on an augmenting path, so it stays marked.
        if (unmatched == kNoIndex) continue;
        ++size;
        for (std::uint32_t right = unmatched; right != kNoIndex;) {
            leftOf[right] = reachedFrom[right];
            std::swap(right, rightOf[leftOf[right]]);
        }
        for (const std::uint32_t right : reached) reachedFrom[right] = kNoIndex;
    }
    return size;
}

/// Each of our groups keeps one of its largest overlaps and moves the other nodes. Groups that keep the same
/// group of theirs must then be joined, so the ties are broken by a matching.
std::uint32_t mojoDistance(const Agreement& agreement, std::size_t ourCount, std::size_t theirCount) {
    std::vector<std::uint32_t> largest(ourCount, 0);
    for (const GroupOverlap& overlap : agreement.overlaps)
        largest[overlap.ours] = std::max(largest[overlap.ours], overlap.nodes);
    std::vector<std::vector<std::uint32_t>> candidates(ourCount);
    for (const GroupOverlap& overlap : agreement.overlaps) {
        if (overlap.nodes == largest[overlap.ours]) candidates[overlap.ours].push_back(overlap.theirs);
    }
    std::uint32_t steps = agreement.compared;
    for (const std::uint32_t kept : largest) steps -= std::max(kept, 1U) - 1;
    return steps - matchingSize(candidates, theirCount);
}

}  // namespace

Agreement comparePartitions(std::span<const std::uint32_t> ours, std::span<const std::uint32_t> theirs) {
    Agreement agreement{.overlaps = groupOverlaps(ours, theirs)};
    if (agreement.overlaps.empty()) return agreement;

    std::vector<std::uint32_t> ourSizes(agreement.overlaps.back().ours + 1, 0);
    std::vector<std::uint32_t> theirSizes(
        std::ranges::max(agreement.overlaps, {}, &GroupOverlap::theirs).theirs + 1, 0);
    std::vector<std::uint32_t> sharedSizes;
    for (const GroupOverlap& overlap : agreement.overlaps) {
        ourSizes[overlap.ours] += overlap.nodes;
        theirSizes[overlap.theirs] += overlap.nodes;
        sharedSizes.push_back(overlap.nodes);
        agreement.compared += overlap.nodes;
    }
    agreement.mojo = mojoDistance(agreement, ourSizes.size(), theirSizes.size());

    const double total = agreement.compared;
    const SizeSums a(ourSizes, total);
    const SizeSums b(theirSizes, total);
    const SizeSums both(sharedSizes, total);
    // Equal partitions score 1, even where the formulas would divide by 0.
    if (a.pairs == both.pairs && b.pairs == both.pairs) return agreement;
    agreement.nmi = std::clamp(2 * (1 - both.entropy / (a.entropy + b.entropy)), 0.0, 1.0);
    const double byChance = a.pairs * b.pairs / (total * (total - 1) / 2);
    agreement.ari = (both.pairs - byChance) / ((a.pairs + b.pairs) / 2 - byChance);
    return agreement;
}

Partition levelPartition(const Hierarchy& hierarchy, LevelId level) {
    Partition partition{std::vector<std::uint32_t>(hierarchy.nodeCount())};
    for (const Item entry : hierarchy.entries(level)) {
        for (const NodeId node : hierarchy.members(entry)) partition.partOf[node.index] = partition.partCount;
        ++partition.partCount;
    }
    return partition;
}

}  // namespace strata
