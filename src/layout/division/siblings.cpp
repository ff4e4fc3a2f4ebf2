#include "layout/division/siblings.hpp"

#include <algorithm>
#include <numeric>

#include "base/random.hpp"
#include "geometry/convex.hpp"
#include "hierarchy/partitions.hpp"

namespace strata::division {
namespace {

/// Each ungrouped vertex joins the neighbouring group with the most link weight per member, as long as that
/// group stays within `largest`.
Partition joinNeighbours(const Adjacency& graph, std::span<const std::uint32_t> sizes,
                         std::uint32_t largest) {
    Partition joined{std::vector<std::uint32_t>(sizes.size(), kNoIndex), 0};
    std::vector<std::uint32_t> loads;
    for (Vertex v = 0; v < sizes.size(); ++v) {
        if (joined.partOf[v] != kNoIndex) continue;
        Vertex best = v;
        float bestScore = -1;
        for (const Arc arc : graph[v]) {
            const std::uint32_t part = joined.partOf[arc.to];
            const std::uint32_t load = part == kNoIndex ? sizes[arc.to] : loads[part];
            const float score = arc.weight / static_cast<float>(load);
            if (load + sizes[v] <= largest && score > bestScore) {
                best = arc.to;
                bestScore = score;
            }
        }
        if (joined.partOf[best] == kNoIndex) {
            joined.partOf[best] = joined.partCount++;
            loads.push_back(sizes[best]);
        }
        joined.partOf[v] = joined.partOf[best];
        if (best != v) loads[joined.partOf[v]] += sizes[v];
    }
    return joined;
}

/// Fills one part after another, with vertices that share their heaviest neighbour side by side.
Partition packLeftovers(const Adjacency& graph, std::span<const std::uint32_t> sizes, std::uint32_t largest) {
    std::vector<std::pair<Vertex, Vertex>> order;
    for (Vertex v = 0; v < sizes.size(); ++v) {
        const auto heaviest = std::ranges::max_element(graph[v], {}, &Arc::weight);
        order.emplace_back(graph.degree(v) == 0 ? kNoIndex : heaviest->to, v);
    }
    std::ranges::sort(order);
    Partition packed{std::vector<std::uint32_t>(sizes.size()), 1};
    std::uint32_t load = 0;
    for (const auto& [neighbour, v] : order) {
        if (load + sizes[v] > largest) {
            ++packed.partCount;
            load = 0;
        }
        load += sizes[v];
        packed.partOf[v] = packed.partCount - 1;
    }
    return packed;
}

void halveByPosition(std::span<const Point> previous, std::span<Vertex> children, std::uint32_t largest,
                     Partition& batches) {
    if (children.size() <= largest) {
        for (const Vertex child : children) batches.partOf[child] = batches.partCount;
        ++batches.partCount;
        return;
    }
    Box box;
    for (const Vertex child : children) box.add(previous[child]);
    const int axis = box.size().x >= box.size().y ? 0 : 1;
    const std::size_t half = children.size() / 2;
    std::ranges::nth_element(children, children.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [&](Vertex child) { return std::pair(previous[child][axis], child); });
    halveByPosition(previous, children.first(half), largest, batches);
    halveByPosition(previous, children.subspan(half), largest, batches);
}

}  // namespace

Partition linkedGroups(const Siblings& siblings, std::uint32_t largest, std::uint32_t enough) {
    Partition groups = singletons(siblings.size());
    Adjacency coarse;
    for (const Adjacency* links = &siblings.links; groups.partCount > enough; links = &coarse) {
        const Partition joined = joinNeighbours(*links, partSizes(groups), largest);
        const bool stalled = joined.partCount * 10 > groups.partCount * 9;
        groups = composed(std::move(groups), joined);
        if (stalled) break;
        coarse = quotient(*links, joined);
    }
    return groups;
}

Partition batchesOf(const Siblings& siblings) {
    constexpr std::uint32_t kBatches = 64;
    const std::uint32_t largest = std::max(96U, siblings.size() / kBatches + 1);
    if (!siblings.previous.empty()) {
        Partition batches{std::vector<std::uint32_t>(siblings.size()), 0};
        std::vector<Vertex> children(siblings.size());
        std::iota(children.begin(), children.end(), 0U);
        halveByPosition(siblings.previous, children, largest, batches);
        return batches;
    }
    Partition batches = linkedGroups(siblings, largest, 2);
    if (batches.partCount > 2 * siblings.size() / largest + 1) {
        batches =
            composed(batches, packLeftovers(quotient(siblings.links, batches), partSizes(batches), largest));
    }
    return batches;
}

Siblings contracted(const Siblings& siblings, const Partition& groups) {
    Siblings result;
    result.weights.assign(groups.partCount, 0);
    result.links = quotient(siblings.links, groups);
    result.pulls.assign(groups.partCount, Point(0));
    result.previous.assign(siblings.previous.empty() ? 0 : groups.partCount, Point(0));
    result.seed = mixBits(siblings.seed);
    for (Vertex child = 0; child < siblings.size(); ++child) {
        const std::uint32_t group = groups.partOf[child];
        result.weights[group] += siblings.weights[child];
        result.pulls[group] += siblings.pulls[child];
        if (siblings.previous.empty()) continue;
        const float share = siblings.weights[child] / result.weights[group];
        result.previous[group] += (siblings.previous[child] - result.previous[group]) * share;
    }
    return result;
}

std::vector<Siblings> separated(const Siblings& siblings, const Partition& groups,
                                std::span<const Polygon> cells) {
    std::vector<Siblings> subgraphs(groups.partCount);
    std::vector<Point> centres;
    std::vector<float> radii;
    for (std::uint32_t group = 0; group < groups.partCount; ++group) {
        subgraphs[group].seed = mixBits(siblings.seed + group + 1);
        centres.push_back(centroid(cells[group]));
        radii.push_back(radiusOf(cells[group]));
    }
    std::vector<Vertex> places(siblings.size());
    for (Vertex child = 0; child < siblings.size(); ++child) {
        Siblings& own = subgraphs[groups.partOf[child]];
        places[child] = own.size();
        own.weights.push_back(siblings.weights[child]);
        if (!siblings.previous.empty()) own.previous.push_back(siblings.previous[child]);
    }
    for (Vertex child = 0; child < siblings.size(); ++child) {
        const std::uint32_t group = groups.partOf[child];
        Siblings& own = subgraphs[group];
        Point pull = siblings.pulls[child];
        for (const Arc arc : siblings.links[child]) {
            const std::uint32_t other = groups.partOf[arc.to];
            if (other == group) {
                own.links.arcs.push_back({places[arc.to], arc.weight});
            } else {
                pull += arc.weight * pullTowards(centres[other] - centres[group], radii[group]);
            }
        }
        own.links.offsets.push_back(size32(own.links.arcs));
        own.pulls.push_back(pull);
    }
    return subgraphs;
}

}  // namespace strata::division
