#include "pipeline/summaries.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "hierarchy/small_components.hpp"

namespace strata {
namespace {

constexpr std::uint32_t kManyClusters = 5000;

/// The summed strength of the nodes before each rank, so that any cluster's volume is one subtraction.
std::vector<double> volumesBefore(const Hierarchy& hierarchy, const NodeTraits& traits) {
    std::vector<double> before(hierarchy.nodeCount() + 1, 0);
    double sum = 0;
    for (std::uint32_t rank = 0; rank < hierarchy.nodeCount(); ++rank)
        before[rank + 1] = sum += traits.strengths[hierarchy.order()[rank]];
    return before;
}

double cutGraphModularity(const CutGraph& cutGraph, const std::vector<double>& before) {
    const double total = before.back();
    if (total <= 0) return 0;
    double between = 0;
    for (const Arc arc : cutGraph.links.arcs) between += arc.weight;
    double expected = 0;
    for (Vertex v = 0; v < cutGraph.size(); ++v) {
        const double share = (before[cutGraph.ranks(v).end] - before[cutGraph.ranks(v).begin]) / total;
        expected += share * share;
    }
    return 1 - between / total - expected;
}

/// By level, how many entries hold only small components; none on level 0.
std::vector<std::uint32_t> smallEntryCounts(const Hierarchy& hierarchy, const std::vector<bool>& small) {
    // First the change from each level to the next, in wrapping arithmetic.
    std::vector<std::uint32_t> counts(hierarchy.rootLevel().index + 1, 0);
    if (std::ranges::find(small, true) == small.end()) return counts;
    std::vector<std::uint32_t> smallBefore{0};
    for (const NodeId node : hierarchy.order())
        smallBefore.push_back(smallBefore.back() + (small[node.index] ? 1 : 0));
    const auto isSmall = [&](Item item) {
        const RankRange range = hierarchy.range(item);
        return smallBefore[range.end] - smallBefore[range.begin] == range.size();
    };
    counts[0] = smallBefore.back();
    for (const ClusterId cluster : hierarchy.clusters()) {
        counts[hierarchy.level(cluster).index] +=
            (isSmall(cluster) ? 1U : 0U) -
            static_cast<std::uint32_t>(std::ranges::count_if(hierarchy.children(cluster), isSmall));
    }
    std::partial_sum(counts.begin(), counts.end(), counts.begin());
    counts[0] = 0;
    return counts;
}

JudgedLevel judgementOf(const LevelSummary& level) {
    return level.standsFor.value_or(JudgedLevel{level.evidence, level.verdict});
}

/// 2 for a clear level, 1 for a weak one, and otherwise 0. A plane of many thousands of clusters looks much
/// like that of the nodes, so it never gets 2.
int evidenceRank(const LevelSummary& level) {
    const Verdict verdict = judgementOf(level).verdict;
    if (verdict == Verdict::Clear && level.count <= kManyClusters) return 2;
    return verdict == Verdict::Clear || verdict == Verdict::Weak ? 1 : 0;
}

}  // namespace

NodeTraits::NodeTraits(const Adjacency& graph)
    : strengths(graph.vertexCount()), inSmallComponent(inSmallComponents(graph)) {
    for (const NodeId node : strengths.ids()) {
        double sum = 0;
        for (const Arc arc : graph[node.index]) sum += arc.weight;
        strengths[node] = sum;
    }
}

std::vector<LevelSummary> summariseLevels(const Levels& levels, std::span<const JudgedLevel> evidence,
                                          const NodeTraits& traits) {
    const Hierarchy& hierarchy = levels.hierarchy();
    const std::uint32_t levelCount = hierarchy.rootLevel().index;
    std::vector<std::uint32_t> merged(levelCount + 1, 0);
    // Small components take a limited part of the picture, however many they are.
    const std::vector<bool>& small = traits.inSmallComponent;
    const auto inMain = static_cast<double>(std::count(small.begin(), small.end(), false));
    const bool allInMain = inMain == hierarchy.nodeCount();
    const auto squaredShare = [&](Item item) {
        const auto members = hierarchy.members(item);
        // Its ends stand for a cluster, which seldom mixes small components with others.
        if (!allInMain && small[members.front().index] && small[members.back().index]) return 0.0;
        const double share = std::min(static_cast<double>(members.size()) / inMain, 1.0);
        return share * share;
    };
    std::vector<double> concentrated(levelCount + 1, 0);
    for (const ClusterId cluster : hierarchy.clusters()) {
        const std::uint32_t level = hierarchy.level(cluster).index;
        merged[level] += size32(hierarchy.children(cluster)) - 1;
        if (holdsOnlyUnlinked(levels.graph(), hierarchy, cluster)) continue;
        concentrated[level] += squaredShare(cluster);
        for (const Item child : hierarchy.children(cluster)) concentrated[level] -= squaredShare(child);
    }
    std::vector<LevelSummary> summaries{
        {hierarchy.nodeCount(), std::nullopt, 1.0 / std::max(hierarchy.nodeCount(), 1U)}};
    const std::vector<double> before = volumesBefore(hierarchy, traits);
    const std::vector<std::uint32_t> smallCounts = smallEntryCounts(hierarchy, traits.inSmallComponent);
    const std::uint32_t stride = levelCount / 16 + 1;
    for (std::uint32_t level = 1; level < levelCount; ++level) {
        summaries.push_back({summaries.back().count - merged[level], std::nullopt,
                             summaries.back().concentration + concentrated[level], smallCounts[level],
                             evidence[level].evidence, evidence[level].verdict,
                             evidence[level].verdict == Verdict::CouldBeChance});
        if ((levelCount - 1 - level) % stride == 0) {
            summaries.back().modularity = cutGraphModularity(*levels.cutGraph(LevelId(level)), before);
        }
    }
    return summaries;
}

std::optional<EditEffect> effectOfEdit(std::span<const LevelSummary> before,
                                       std::span<const LevelSummary> after) {
    const auto isAmong = [](const LevelSummary& level, std::span<const LevelSummary> others) {
        return std::ranges::any_of(others, [&](const LevelSummary& other) {
            return other.count == level.count &&
                   std::abs(other.modularity.value_or(2) - level.modularity.value_or(2)) < 1e-9;
        });
    };
    std::optional<EditEffect> effect;
    for (const LevelId level : IdRange<LevelId>(after.size())) {
        const LevelSummary& is = after[level.index];
        if (!is.modularity || isAmong(is, before)) continue;
        // A level that is gone comes before one that is still there.
        const LevelSummary& was =
            before.size() == after.size()
                ? before[level.index]
                : *std::ranges::min_element(before, {}, [&](const LevelSummary& former) {
                      return std::pair(isAmong(former, after),
                                       std::abs(std::log(1.0 * former.count / is.count)));
                  });
        if (was.modularity && (!effect || std::abs(*is.modularity - *was.modularity) >
                                              std::abs(effect->after - effect->before)))
            effect = {level, *was.modularity, *is.modularity};
    }
    return effect;
}

std::vector<LevelId> shownLevels(std::span<const LevelSummary> summaries, std::string_view planes,
                                 LevelId ceiling, PlaneUse use) {
    constexpr std::size_t kMostPlanes = 4;
    constexpr std::size_t kMostWindows = 6;
    constexpr double kClearRatio = 1.3;
    const std::uint32_t levelCount = std::min(size32(summaries), std::max(ceiling.index, 1U));
    const std::vector<std::string> listed = splitList(planes);
    std::vector<LevelId> shown;
    for (const LevelId level : IdRange<LevelId>(levelCount)) {
        if (std::ranges::count(listed, std::to_string(level.index)) > 0) shown.push_back(level);
    }
    if (!shown.empty()) return shown;

    for (const LevelId level : IdRange<LevelId>(levelCount)) shown.push_back(level);
    if (use == PlaneUse::Windows && levelCount <= kMostWindows) return shown;

    // A top plane of one blob shows nothing, and one of two halves is the first to go when there are too
    // many.
    const auto topIsDull = [&] {
        return summaries[shown.back().index].concentration > (shown.size() > kMostPlanes ? 0.4 : 0.8);
    };
    while (shown.size() > 2 && levelCount == summaries.size() && topIsDull()) shown.pop_back();
    const auto ratioBelow = [&](std::size_t at) {
        const LevelSummary& lower = summaries[shown[at - 1].index];
        const LevelSummary& upper = summaries[shown[at].index];
        // Among many small components the count hardly changes, even as the large one merges.
        return std::max(static_cast<double>(lower.count) / upper.count,
                        std::sqrt(upper.concentration / lower.concentration));
    };
    while (shown.size() > 2) {
        std::size_t dullest = 1;
        const auto distinction = [&](std::size_t at) { return std::min(ratioBelow(at), ratioBelow(at + 1)); };
        const auto worth = [&](std::size_t at) {
            const LevelSummary& level = summaries[shown[at].index];
            // An outline tree makes no claim to dense groups, so its low evidence counts for nothing.
            const JudgedLevel judged = judgementOf(level);
            const double evidence =
                judged.verdict == Verdict::None ? 1 : std::clamp(judged.evidence, 0.5, 4.0);
            return std::tuple(
                distinction(at) >= kClearRatio, evidenceRank(level),
                evidence * (level.count > kManyClusters ? std::min(distinction(at), 2.0) : distinction(at)));
        };
        for (std::size_t at = 2; at + 1 < shown.size(); ++at) {
            if (worth(at) < worth(dullest)) dullest = at;
        }
        if (shown.size() <= kMostPlanes && distinction(dullest) >= kClearRatio) break;
        shown.erase(shown.begin() + static_cast<std::ptrdiff_t>(dullest));
    }
    return shown;
}

}  // namespace strata
