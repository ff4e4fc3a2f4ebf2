#include "layout/top_down/styles.hpp"

#include <algorithm>
#include <limits>

#include "layout/division/cells.hpp"
#include "layout/division/nodes.hpp"
#include "layout/division/rectangles.hpp"
#include "layout/division/sectors.hpp"
#include "layout/layouts.hpp"

namespace strata {
namespace division {
namespace {

/// Huang and Nguyen's w = 1 + S × (the children's w).
PerItem<float> enclosureWeights(const Hierarchy& hierarchy, double shrink,
                                const IdVector<NodeId, float>& nodeWeights) {
    PerItem<float> weights(hierarchy.nodeCount(), hierarchy.clusterCount(), 1);
    if (!nodeWeights.empty()) {
        // A rectangle that is too small beside the largest would fall between two floats.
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

Style nestedStyle(const Hierarchy& hierarchy, const LayoutOptions& options) {
    return {.outline = regularPolygon(Point(0), 1, 96),
            .weight = [&hierarchy](Item item) { return static_cast<float>(hierarchy.size(item)); },
            .divide = roundCells,
            .place = [options](
                         const Family& family, const Polygon& region,
                         const Progress& progress) { return placeNodes(family, region, options, progress); }};
}

Style circularStyle(const Hierarchy& hierarchy, const LayoutOptions& options) {
    Style style = nestedStyle(hierarchy, options);
    style.divide = sectorCells;
    style.place = [](const Family& family, const Polygon& region, const Progress&) {
        return placeOnCircle(family, region);
    };
    return style;
}

Style outlineStyle(const Hierarchy& hierarchy, const LayoutOptions& options) {
    Style style = nestedStyle(hierarchy, options);
    style.place = [options](const Family& family, const Polygon& region, const Progress& progress) {
        // A k-cluster can be most of a layer. On a circle, so many nodes would leave their region empty.
        constexpr std::uint32_t kMostOnCircle = 60;
        LayoutOptions own = options;
        if (family.size() > kMostOnCircle) own.k2 = std::numeric_limits<float>::max();
        return placeNodes(family, region, own, progress);
    };
    return style;
}

Style enclosureStyle(const Hierarchy& hierarchy, const LayoutOptions& options,
                     const IdVector<NodeId, float>& nodeWeights) {
    Style style = nestedStyle(hierarchy, options);
    style.outline = Box{{-1, -0.7F}, {1, 0.7F}}.corners();
    style.weight = [weights = enclosureWeights(hierarchy, options.shrink, nodeWeights)](Item item) {
        return weights[item];
    };
    style.divide = [](const Family& family, const Polygon& region, const Progress&) {
        return rectangleCells(family, region);
    };
    return style;
}

}  // namespace division

std::unique_ptr<Layout> nestedLayout(LayoutInput input) {
    division::Style style = division::nestedStyle(input.levels->hierarchy(), input.options);
    return division::topDownLayout(std::move(input), std::move(style));
}

std::unique_ptr<Layout> circularLayout(LayoutInput input) {
    division::Style style = division::circularStyle(input.levels->hierarchy(), input.options);
    return division::topDownLayout(std::move(input), std::move(style));
}

std::unique_ptr<Layout> enclosureLayout(LayoutInput input) {
    division::Style style =
        division::enclosureStyle(input.levels->hierarchy(), input.options, input.nodeWeights);
    return division::topDownLayout(std::move(input), std::move(style));
}

}  // namespace strata
