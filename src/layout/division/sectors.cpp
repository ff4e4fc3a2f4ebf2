#include "layout/division/sectors.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "geometry/convex.hpp"
#include "geometry/ellipse.hpp"
#include "layout/division/cells.hpp"
#include "layout/division/ring.hpp"

namespace strata::division {
namespace {

/// The ring's share of the region: most of it for a few children, and less as they get narrow.
float ringShare(std::uint32_t childCount) {
    return std::min(0.9F, 1 / (0.8F + static_cast<float>(childCount) / 25));
}

/// Runs of neighbours on the ring, of about equal weight. A heavier child is a run by itself.
Partition runsAlong(const Ring& ring, std::span<const float> weights, float runWeight) {
    Partition runs{std::vector<std::uint32_t>(weights.size())};
    float filled = runWeight;
    for (const Vertex child : ring.order) {
        if (filled + weights[child] > runWeight) {
            ++runs.partCount;
            filled = 0;
        }
        filled += weights[child];
        runs.partOf[child] = runs.partCount - 1;
    }
    return runs;
}

}  // namespace

std::vector<Polygon> sectorCells(const Family& family, const Polygon& region, const Progress& progress) {
    // A small child gets more than its share of the angle and a shallower cell, which keeps it from being a
    // sliver.
    std::vector<float> arcs(family.size());
    std::ranges::transform(family.weights, arcs.begin(), [](float weight) { return std::pow(weight, 0.6F); });
    const auto totalArc = static_cast<float>(std::accumulate(arcs.begin(), arcs.end(), 0.0));
    const auto totalWeight =
        static_cast<float>(std::accumulate(family.weights.begin(), family.weights.end(), 0.0));
    // A few round cells lie in a ring by themselves, and no convex sector can hold most of a region.
    if (family.size() < 5 || std::ranges::max(family.weights) > 0.7F * totalWeight) {
        return roundCells(family, region, progress);
    }
    const Ring ring = ringOf(family, arcs);
    // One row of so many would be a hairline. Any two runs in a row outweigh one, so there are under 40.
    constexpr std::uint32_t kMostInOneRow = 48;
    if (family.size() > kMostInOneRow) {
        const Partition runs = runsAlong(ring, family.weights, totalWeight / 19);
        return solveByGroup<Polygon>(
            family, runs, sectorCells(contracted(family, runs), region, progress),
            [&](const Family& run, const Polygon& sector) { return roundCells(run, sector, progress); });
    }

    const Ellipse shape = ellipseLike(region);
    const float areaPerWeight = ringShare(family.size()) * area(region) / totalWeight;
    const auto leftOf = [&](float angle) {
        const Point ray = glm::normalize(shape.stretch * unitAt(angle));
        return HalfPlane{shape.centre, {ray.y, -ray.x}};
    };
    std::vector<Polygon> cells(family.size());
    for (Vertex child = 0; child < family.size(); ++child) {
        const float middle = ring.angles[child];
        const float half = kPi * std::min(0.5F, arcs[child] / totalArc);
        const Polygon sector =
            clipped(clipped(region, leftOf(middle - half)), leftOf(middle + half).opposite());
        const float sectorArea = area(sector);
        if (!(sectorArea > 0)) return roundCells(family, region, progress);
        const Point inwards = glm::normalize(shape.centre - centroid(sector));
        const float kept = std::clamp(family.weights[child] * areaPerWeight / sectorArea, 0.002F, 0.97F);
        cells[child] = clipped(sector, cutOff(sector, inwards, kept));
        if (!(area(cells[child]) > 0)) return roundCells(family, region, progress);
    }
    return cells;
}

}  // namespace strata::division
