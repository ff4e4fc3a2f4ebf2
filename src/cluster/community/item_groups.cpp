#include "cluster/community/item_groups.hpp"

#include <cmath>
#include <numeric>

#include "cluster/community/leiden.hpp"
#include "cluster/community/parts.hpp"
#include "hierarchy/partitions.hpp"

namespace strata::community {
namespace {

/// The items of a group are linked at least this many times more densely than those of different groups.
constexpr double kLeastDensityRatio = 1.5;
constexpr int kMostResolutionFits = 5;

}  // namespace

EdgeShares edgeShares(const Adjacency& links, const Partition& groups, std::span<const float> loops) {
    std::vector<double> degrees(groups.partCount, 0);
    double inner = 0;
    for (Vertex v = 0; v < links.vertexCount(); ++v) {
        const double loop = loops.empty() ? 0 : loops[v];
        inner += loop;
        degrees[groups.partOf[v]] += loop;
        for (const Arc arc : links[v]) {
            degrees[groups.partOf[v]] += arc.weight;
            if (groups.partOf[arc.to] == groups.partOf[v]) inner += arc.weight;
        }
    }
    const double total = std::accumulate(degrees.begin(), degrees.end(), 0.0);
    const double squares = std::inner_product(degrees.begin(), degrees.end(), degrees.begin(), 0.0);
    return {total / 2, inner / total, squares / (total * total)};
}

double describingCost(const Partition& groups, std::span<const float> sizes) {
    std::vector<double> groupSizes(groups.partCount, 0);
    for (Vertex v = 0; v < groups.partOf.size(); ++v)
        groupSizes[groups.partOf[v]] += sizes.empty() ? 1 : sizes[v];
    const double total = std::accumulate(groupSizes.begin(), groupSizes.end(), 0.0);
    double cost = 0;
    for (const double size : groupSizes) cost += size * std::log(total / size);
    return cost;
}

Partition fittedGroups(const Adjacency& links, std::uint64_t seed, std::size_t spareArcs,
                       const Progress& progress) {
    Partition groups;
    double resolution = 1;
    for (int fit = 0; fit < kMostResolutionFits; ++fit) {
        Partition next = leiden(links, resolution, seed, {progress.stop}, spareArcs);
        const EdgeShares shares = edgeShares(links, next);
        if (next.partCount < 2 || shares.gain() == 0) break;
        groups = std::move(next);
        // Another resolution changes the score only a little, and would not make up for this much.
        if (shares.gain() < describingCost(groups) * kClearEvidence / 2) break;

        const double inside = shares.within / shares.expected;
        const double between = (1 - shares.within) / (1 - shares.expected);
        const double fitted = (inside - between) / std::log(inside / between);
        if (std::abs(fitted / resolution - 1) < 0.05) break;
        resolution = fitted;
    }
    return groups;
}

Partition withoutLooseGroups(const Adjacency& links, std::span<const float> degrees,
                             const Partition& groups) {
    std::vector<double> inner(groups.partCount, 0);
    std::vector<double> sums(groups.partCount, 0);
    std::vector<double> squares(groups.partCount, 0);
    double between = 0;
    for (Vertex v = 0; v < links.vertexCount(); ++v) {
        const std::uint32_t group = groups.partOf[v];
        sums[group] += degrees[v];
        squares[group] += double{degrees[v]} * degrees[v];
        for (const Arc arc : links[v])
            (groups.partOf[arc.to] == group ? inner[group] : between) += arc.weight;
    }
    const double total = std::accumulate(sums.begin(), sums.end(), 0.0);
    const double densityBetween =
        between / (total * total - std::inner_product(sums.begin(), sums.end(), sums.begin(), 0.0));

    std::vector<std::uint32_t> labels = groups.partOf;
    for (Vertex v = 0; v < labels.size(); ++v) {
        const std::uint32_t group = groups.partOf[v];
        if (inner[group] < kLeastDensityRatio * densityBetween * (sums[group] * sums[group] - squares[group]))
            labels[v] = groups.partCount + v;
    }
    return compacted(std::move(labels), groups.partCount + links.vertexCount());
}

double groupingScore(const Adjacency& links, const Partition& groups, const Partition& parents) {
    const Partition pieces = connectedPieces(links, parents);
    const RankedParts members(pieces);
    GainAndCost sum;
    for (std::uint32_t piece = 0; piece < pieces.partCount; ++piece) {
        if (members[piece].size() < 2) continue;
        std::vector<std::uint32_t> labels;
        for (const Vertex item : members[piece]) labels.push_back(groups.partOf[item]);
        const Partition own = compacted(std::move(labels), groups.partCount);
        sum.add({edgeShares(members.subgraph(links, piece), own).gain(), describingCost(own)});
    }
    return sum.cost > 0 ? sum.gain / sum.cost : INFINITY;
}

}  // namespace strata::community
