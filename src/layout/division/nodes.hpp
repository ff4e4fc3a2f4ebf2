#pragma once

#include "layout/division/siblings.hpp"
#include "layout/layout.hpp"

namespace strata::division {

/// Places the nodes of a lowest cluster as Huang and Nguyen (2008) do: in a fixed pattern below k1 nodes, on
/// a circle above k2 edges per node, and by springs otherwise. Over 1,000 nodes would be unreadable on a
/// circle, and take springs too.
std::vector<Point> placeNodes(const Siblings& siblings, const Polygon& region, const LayoutOptions& options,
                              const Progress& progress);

/// The first two cases of that rule.
bool takesPattern(const Siblings& siblings, const LayoutOptions& options);
bool takesCircle(const Siblings& siblings, const LayoutOptions& options);

/// On a circle, with neighbours side by side. A circle that would be too crowded takes several lanes.
std::vector<Point> placeOnCircle(const Siblings& siblings, const Polygon& region);

}  // namespace strata::division
