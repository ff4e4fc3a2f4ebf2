#pragma once

#include <span>
#include <vector>

#include "geometry/cuts.hpp"

namespace strata {

/// A region, with the points and cells inside it that must be avoided.
struct Obstacles {
    Polygon region;
    std::vector<Point> nodes;
    std::vector<std::span<const Point>> cells;
};

/// A convex part of the region that reaches about `margin` beyond the hull of `core`. It avoids the
/// obstacles' nodes, and stays `gap` away from their cells and from the region's border. Empty if an obstacle
/// lies within that hull. O(obstacles × corners of the hull).
Polygon freeSpaceAround(std::vector<Point> core, float margin, const Obstacles& obstacles, float gap,
                        Cuts cuts);

}  // namespace strata
