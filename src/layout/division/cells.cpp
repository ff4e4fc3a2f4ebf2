#include "layout/division/cells.hpp"

#include <algorithm>
#include <cmath>

#include "layout/division/cuts.hpp"
#include "layout/division/forces.hpp"
#include "layout/division/power_diagram.hpp"
#include "layout/division/springs.hpp"

namespace strata::division {

std::vector<Polygon> roundCells(const Family& family, const Polygon& region, const Progress& progress) {
    if (family.size() == 1) return {region};
    if (family.size() > kMostBodies) {
        return solveInBatches<Polygon>(
            family, region, progress,
            [&](const Family& batch, const Polygon& part) { return roundCells(batch, part, progress); });
    }
    // Cells that are large on the map are few, and the most looked at, so they get the most care.
    const float cellRadius = radiusOf(region) / std::sqrt(static_cast<float>(family.size()));
    const int rounds = std::clamp(static_cast<int>(300 * cellRadius), 6, 60);
    const std::vector<Point> sketch = sketchBySprings(family, region);
    return roundedCells(region, family.weights, cutCells(region, family.weights, sketch, Cuts::Free), rounds);
}

}  // namespace strata::division
