#include "layout/division/cells.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/convex.hpp"
#include "geometry/ellipse.hpp"
#include "geometry/power_diagram.hpp"
#include "layout/division/cuts.hpp"
#include "layout/division/forces.hpp"
#include "layout/division/scatter.hpp"
#include "layout/division/springs.hpp"

namespace strata::division {
namespace {

std::vector<Point> centroidsOf(std::span<const Polygon> cells) {
    std::vector<Point> centroids(cells.size());
    std::ranges::transform(cells, centroids.begin(), [](const Polygon& cell) { return centroid(cell); });
    return centroids;
}

/// Scales a sketch about the region's middle until it reaches nearly to the border.
std::vector<Point> stretchedInto(const Polygon& region, const Family& family, std::span<const Point> sketch) {
    const DiscMap map(region);
    const Point centre = centroid(region);
    std::vector<Point> sites = centredInDisc(sketch, family.weights);
    float reach = 1e-9F;
    for (const Point site : sites) reach = std::max(reach, glm::length(map.toDisc(centre + site)));
    for (Point& site : sites) site = centre + site * (0.9F / reach);
    return sites;
}

std::vector<Polygon> cellsLike(std::span<const Point> sketch, const Family& family, const Polygon& region,
                               int rounds) {
    // Cuts even out a lumpy sketch, but shuffle it a little, which children that have homes should be spared.
    if (!family.homes.empty()) {
        std::vector<Polygon> cells =
            powerCells(region, family.weights, stretchedInto(region, family, sketch), rounds);
        if (!cells.empty()) return cells;
    }
    const std::vector<Polygon> cut = cutCells(region, family.weights, sketch, Cuts::Free);
    std::vector<Polygon> cells = powerCells(region, family.weights, centroidsOf(cut), rounds);
    return cells.empty() ? cut : cells;
}

/// Lower for short links and round cells.
float blemish(const Family& family, std::span<const Polygon> cells, const Polygon& region) {
    const Point middle = centroid(region);
    const std::vector<Point> centres = centroidsOf(cells);
    float length = 0;
    float strength = 1e-30F;
    float thinness = 0;
    for (Vertex child = 0; child < family.size(); ++child) {
        for (const Arc arc : family.links[child]) {
            length += arc.weight * glm::distance(centres[child], centres[arc.to]);
            strength += arc.weight;
        }
        length -= glm::dot(family.pulls[child], centres[child] - middle);
        strength += glm::length(family.pulls[child]);
        const float width = thickness(cells[child]);
        thinness += std::pow(area(cells[child]) / (kPi * width * width + 1e-30F), 2.0F);
    }
    return length / (strength * radiusOf(region)) + 0.5F * thinness / static_cast<float>(family.size());
}

}  // namespace

std::vector<Polygon> roundCells(const Family& family, const Polygon& region, const Progress& progress) {
    if (family.size() == 1) return {region};
    if (family.size() > kMostBodies) {
        return solveInBatches<Polygon>(
            family, region, progress,
            [&](const Family& batch, const Polygon& part) { return roundCells(batch, part, progress); });
    }
    // Cells that are large on the map are few, and the most looked at, so they get the most care.
    const float cellRadius = radiusOf(region) / std::sqrt(static_cast<float>(family.size()));
    const int rounds = std::clamp(static_cast<int>(300 * cellRadius), 6, family.homes.empty() ? 40 : 20);
    const int tries = family.homes.empty() ? std::clamp(static_cast<int>(40 * cellRadius), 1, 12) : 1;
    std::vector<Polygon> best;
    float leastBlemish = 0;
    for (int attempt = 0; attempt < tries; ++attempt) {
        std::vector<Polygon> cells =
            cellsLike(sketchBySprings(family, region, attempt), family, region, rounds);
        const float found = tries == 1 ? 0 : blemish(family, cells, region);
        if (attempt > 0 && found >= leastBlemish) continue;
        best = std::move(cells);
        leastBlemish = found;
    }
    return best;
}

}  // namespace strata::division
