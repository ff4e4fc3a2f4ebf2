#pragma once

#include <functional>

#include "layout/division/siblings.hpp"
#include "layout/layout.hpp"

namespace strata::division {

/// What tells one top-down layout from another.
struct Strategy {
    /// The root's region.
    Polygon outline;
    /// How much area an item claims.
    std::function<float(Item)> weight;
    /// One cell per child. The gaps are taken out of the cells afterwards.
    std::function<std::vector<Polygon>(const Siblings&, const Polygon&, const Progress&)> divide;
    /// One position per node of a lowest cluster.
    std::function<std::vector<Point>(const Siblings&, const Polygon&, const Progress&)> place;
    /// Whether those nodes follow no pattern, and so may move nearer to their neighbours once all have a
    /// place. Empty for never.
    std::function<bool(const Siblings&)> mayRefine;
};

/// Shares each cluster's region among its children, from the root down and siblings on all cores. The steps
/// are the root, its children, the other inner clusters, and the nodes.
std::unique_ptr<Layout> topDownLayout(LayoutInput input, Strategy strategy);

/// The same, for a placement in which the root's children have their positions and regions already.
Placement layOutBelowTop(LayoutInput input, Strategy strategy, Placement top, const Progress& progress);

/// Lays out only these clusters, so that together they fill the root's region. They must be in tree order,
/// and none inside another. `input.previous` must have every node's position. All else is left as in
/// `blankPlacement`.
Placement layOutAlone(LayoutInput input, Strategy strategy, std::span<const ClusterId> clusters,
                      const Progress& progress);

/// Everything at the origin, and no regions.
Placement blankPlacement(const Hierarchy& hierarchy);

/// The same weights, except that a top cluster of nodes without links, or of many small components, gets
/// only a limited share of the map.
std::function<float(Item)> withLeftoversLimited(const Levels& levels, std::function<float(Item)> weight);

std::vector<float> weightsOf(const Strategy& strategy, std::span<const Item> items);

/// Puts an item in the middle of a cell, which for a cluster becomes its region.
void placeInCell(Item item, Polygon cell, Placement& placement);

/// Gaps narrow with `depth`, the number of a cluster's ancestors that have several children. They add up to a
/// bounded width, so the lowest clusters of a deep tree keep some area.
float gapWidth(const Polygon& region, std::size_t childCount, int depth);

/// The cells of a cluster's children, with even gaps between and around them.
std::vector<Polygon> cellsWithGaps(const Strategy& strategy, Siblings siblings, const Polygon& region,
                                   int depth, const Progress& progress);

}  // namespace strata::division
