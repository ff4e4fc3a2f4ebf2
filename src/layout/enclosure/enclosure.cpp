#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "geometry/scatter.hpp"
#include "hierarchy/partitions.hpp"
#include "layout/layouts.hpp"
#include "layout/top_down/strategies.hpp"

namespace strata {
namespace division {
namespace {

/// How many of the areas, sorted from the largest, give the squarest cells as one row along a side of that
/// length.
std::size_t rowLength(std::span<const double> areas, double side) {
    double sum = 0;
    double best = std::numeric_limits<double>::infinity();
    for (std::size_t count = 0; count < areas.size(); ++count) {
        sum += areas[count];
        const double depthSquared = sum * sum / (side * side);
        const double worst = std::max(areas[0] / depthSquared, depthSquared / areas[count]);
        if (count > 0 && worst > best) return count;
        best = worst;
    }
    return areas.size();
}

std::vector<Box> squarified(const Box& room, std::span<const float> weights) {
    std::vector<Vertex> order(weights.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::sort(order, {}, [&](Vertex child) { return std::pair(-weights[child], child); });
    const double areaPerWeight =
        double{room.size().x} * room.size().y / std::accumulate(weights.begin(), weights.end(), 0.0);
    std::vector<double> areas(order.size());
    std::ranges::transform(order, areas.begin(),
                           [&](Vertex child) { return weights[child] * areaPerWeight; });

    std::vector<Box> boxes(order.size());
    glm::dvec2 low(room.low);
    const glm::dvec2 high(room.high);
    for (std::size_t first = 0; first < order.size();) {
        const int along = high.x - low.x < high.y - low.y ? 0 : 1;
        const double side = std::max(high[along] - low[along], 1e-12);
        const auto rest = std::span(areas).subspan(first);
        const auto row = rest.first(rowLength(rest, side));
        const double depth = std::max(std::accumulate(row.begin(), row.end(), 0.0) / side, 1e-12);
        glm::dvec2 reached = low;
        reached[1 - along] += depth;
        for (const double cellArea : row) {
            Box& box = boxes[order[first++]];
            box.low = low;
            box.low[along] = static_cast<float>(reached[along]);
            reached[along] += cellArea / depth;
            box.high = reached;
        }
        low[1 - along] += depth;
    }
    return boxes;
}

/// Squarifies, and mirrors the result on each axis where that brings the children nearer to their previous
/// positions or to their neighbours outside.
std::vector<Polygon> facingRectangles(const Siblings& siblings, const Polygon& region) {
    const Box room = boundsOf(region);
    std::vector<Box> boxes = squarified(room, siblings.weights);
    std::vector<Point> wanted = siblings.pulls;
    if (!siblings.previous.empty()) {
        wanted = centredInDisc(siblings.previous, siblings.weights);
        for (Vertex child = 0; child < siblings.size(); ++child) wanted[child] *= siblings.weights[child];
    }
    Point agreement(0);
    for (Vertex child = 0; child < siblings.size(); ++child) {
        agreement += (boxes[child].centre() - room.centre()) * wanted[child];
    }
    std::vector<Polygon> cells;
    cells.reserve(boxes.size());
    for (Box& box : boxes) {
        for (const int axis : {0, 1}) {
            if (agreement[axis] >= 0) continue;
            const float sum = room.low[axis] + room.high[axis];
            box.low[axis] = sum - std::exchange(box.high[axis], sum - box.low[axis]);
        }
        cells.push_back(box.corners());
    }
    return cells;
}

/// A light group among heavy ones would be a long strip, so it joins the heavy group that it is most tightly
/// linked to, or else the lightest.
Partition withoutStrips(const Siblings& groups) {
    const float mean = std::accumulate(groups.weights.begin(), groups.weights.end(), 0.0F) /
                       static_cast<float>(groups.size());
    const auto isHeavy = [&](Vertex group) { return groups.weights[group] >= 0.4F * mean; };
    Partition merged{std::vector<std::uint32_t>(groups.size()), 0};
    Vertex lightest = kNoIndex;
    for (Vertex group = 0; group < groups.size(); ++group) {
        if (!isHeavy(group)) continue;
        merged.partOf[group] = merged.partCount++;
        if (lightest == kNoIndex || groups.weights[group] < groups.weights[lightest]) lightest = group;
    }
    for (Vertex group = 0; group < groups.size(); ++group) {
        if (isHeavy(group)) continue;
        Arc host{lightest, -1};
        for (const Arc arc : groups.links[group]) {
            if (isHeavy(arc.to) && arc.weight > host.weight) host = arc;
        }
        merged.partOf[group] = merged.partOf[host.to];
    }
    return merged;
}

/// Divides a rectangle into rectangles with areas in proportion to the weights. Linked children form groups,
/// and first the groups and then each group's children are squarified (Bruls, Huizing and van Wijk, 2000).
/// O(links + n log n).
std::vector<Polygon> rectangleCells(const Siblings& siblings, const Polygon& region) {
    // About as many groups as each has children.
    const auto side = static_cast<std::uint32_t>(std::sqrt(static_cast<float>(siblings.size())));
    Partition groups = linkedGroups(siblings, side + 2, side);
    groups = composed(groups, withoutStrips(contracted(siblings, groups)));
    if (groups.partCount == siblings.size()) return facingRectangles(siblings, region);

    const std::vector<Polygon> parts = facingRectangles(contracted(siblings, groups), region);
    return solveByGroup<Polygon>(siblings, groups, parts, facingRectangles);
}

/// Huang and Nguyen's w = 1 + S × (the children's w).
PerItem<float> enclosureWeights(const Hierarchy& hierarchy, double shrink,
                                const IdVector<NodeId, float>& nodeWeights) {
    PerItem<float> weights(hierarchy.nodeCount(), hierarchy.clusterCount(), 1);
    if (!nodeWeights.empty()) {
        // Limit the ratio of weights, or the smallest rectangles would be narrower than a float can resolve.
        const float heaviest = std::clamp(std::ranges::max(nodeWeights), 1e-3F, 1e20F);
        for (const NodeId node : nodeWeights.ids()) {
            weights[node] = std::clamp(nodeWeights[node], 1e-5F * heaviest, heaviest);
        }
    }
    // Shrinking compounds, and far up a deep tree it would leave the lowest clusters no area at all.
    constexpr int kMostShrinkings = 12;
    IdVector<ClusterId, int> heights(hierarchy.clusterCount(), 0);
    const auto topDown = hierarchy.topDown();
    for (std::size_t at = topDown.size(); at-- > 0;) {
        const ClusterId cluster = topDown[at];
        const auto children = hierarchy.children(cluster);
        double sum = 0;
        int height = 0;
        for (const Item child : children) {
            sum += weights[child];
            if (child.isCluster()) height = std::max(height, heights[child.cluster()]);
        }
        const bool shrinks = children.size() > 1 && height < kMostShrinkings;
        heights[cluster] = shrinks ? height + 1 : height;
        weights[cluster] = static_cast<float>(shrinks ? 1 + shrink * sum : sum);
    }
    return weights;
}

}  // namespace

Strategy enclosureStrategy(const Levels& levels, const LayoutOptions& options,
                           const IdVector<NodeId, float>& nodeWeights) {
    Strategy strategy = nestedStrategy(levels, options);
    strategy.outline = Box{{-1, -0.7F}, {1, 0.7F}}.corners();
    strategy.weight = withLeftoversLimited(
        levels, [weights = enclosureWeights(levels.hierarchy(), options.shrink, nodeWeights)](Item item) {
            return weights[item];
        });
    strategy.divide = [](const auto& siblings, const auto& region, const Progress&) {
        return rectangleCells(siblings, region);
    };
    return strategy;
}

}  // namespace division

std::unique_ptr<Layout> enclosureLayout(LayoutInput input) {
    auto strategy = division::enclosureStrategy(*input.levels, input.options, input.nodeWeights);
    return division::topDownLayout(std::move(input), std::move(strategy));
}

}  // namespace strata
