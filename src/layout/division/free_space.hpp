#pragma once

#include <span>
#include <vector>

#include "layout/division/cuts.hpp"

namespace strata::division {

/// A region and what stands in it.
struct Crowd {
    Polygon region;
    std::vector<Point> nodes;
    std::vector<std::span<const Point>> cells;
};

/// A convex part of the region that reaches about `margin` beyond the hull of `core`, but keeps clear of the
/// crowd's nodes, and `gap` from its cells and its border. Empty if the crowd stands within that hull.
/// Costs the crowd's size times the hull's.
Polygon freeSpaceAround(std::vector<Point> core, float margin, const Crowd& crowd, float gap, Cuts cuts);

}  // namespace strata::division
