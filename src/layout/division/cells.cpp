#include "layout/division/cells.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/convex.hpp"
#include "geometry/cuts.hpp"
#include "geometry/ellipse.hpp"
#include "geometry/power_diagram.hpp"
#include "geometry/scatter.hpp"
#include "layout/division/forces.hpp"
#include "layout/division/springs.hpp"

namespace strata::division {
namespace {

std::vector<Point> centroidsOf(std::span<const Polygon> cells) {
    std::vector<Point> centroids(cells.size());
    std::ranges::transform(cells, centroids.begin(), [](const Polygon& cell) { return centroid(cell); });
    return centroids;
}

/// Scales a sketch about the region's middle until it reaches nearly to the border.
std::vector<Point> stretchedInto(const Polygon& region, const Siblings& siblings,
                                 std::span<const Point> sketch) {
    const DiscMap map(region);
    const Point centre = centroid(region);
    std::vector<Point> sites = centredInDisc(sketch, siblings.weights);
    float reach = 1e-9F;
    for (const Point site : sites) reach = std::max(reach, glm::length(map.toDisc(centre + site)));
    for (Point& site : sites) site = centre + site * (0.9F / reach);
    return sites;
}

std::vector<Polygon> cellsLike(std::span<const Point> sketch, const Siblings& siblings, const Polygon& region,
                               int rounds) {
    // Straight cuts even out the sketch but reorder it a little, so children with previous positions skip
    // them.
    if (!siblings.previous.empty()) {
        std::vector<Polygon> cells =
            powerCells(region, siblings.weights, stretchedInto(region, siblings, sketch), rounds);
        if (!cells.empty()) return cells;
    }
    const std::vector<Polygon> cut = cutCells(region, siblings.weights, sketch, Cuts::Free);
    std::vector<Polygon> cells = powerCells(region, siblings.weights, centroidsOf(cut), rounds);
    return cells.empty() ? cut : cells;
}

/// Lower for short links and round cells.
float layoutCost(const Siblings& siblings, std::span<const Polygon> cells, const Polygon& region) {
    const Point middle = centroid(region);
    const std::vector<Point> centres = centroidsOf(cells);
    float length = 0;
    float strength = 1e-30F;
    float thinness = 0;
    for (Vertex child = 0; child < siblings.size(); ++child) {
        for (const Arc arc : siblings.links[child]) {
            length += arc.weight * glm::distance(centres[child], centres[arc.to]);
            strength += arc.weight;
        }
        length -= glm::dot(siblings.pulls[child], centres[child] - middle);
        strength += glm::length(siblings.pulls[child]);
        const float width = thickness(cells[child]);
        thinness += std::pow(area(cells[child]) / (kPi * width * width + 1e-30F), 2.0F);
    }
    return length / (strength * radiusOf(region)) + 0.5F * thinness / static_cast<float>(siblings.size());
}

}  // namespace

std::vector<Polygon> roundCells(const Siblings& siblings, const Polygon& region, const Progress& progress) {
    if (siblings.size() == 1) return {region};
    if (siblings.size() > kMostParticles) {
        return solveInBatches<Polygon>(
            siblings, region, progress,
            [&](const Siblings& batch, const Polygon& part) { return roundCells(batch, part, progress); });
    }
    // Large cells are few and prominent, so they get more relaxation rounds and more attempts.
    const float cellRadius = radiusOf(region) / std::sqrt(static_cast<float>(siblings.size()));
    const int rounds = std::clamp(static_cast<int>(300 * cellRadius), 6, siblings.previous.empty() ? 40 : 20);
    const int tries = siblings.previous.empty() ? std::clamp(static_cast<int>(40 * cellRadius), 1, 12) : 1;
    std::vector<Polygon> best;
    float leastCost = 0;
    for (int attempt = 0; attempt < tries; ++attempt) {
        std::vector<Polygon> cells =
            cellsLike(sketchBySprings(siblings, region, attempt), siblings, region, rounds);
        const float found = tries == 1 ? 0 : layoutCost(siblings, cells, region);
        if (attempt > 0 && found >= leastCost) continue;
        best = std::move(cells);
        leastCost = found;
    }
    return best;
}

}  // namespace strata::division
