#include <algorithm>
#include <cmath>
#include <numeric>

#include "geometry/convex.hpp"
#include "geometry/ellipse.hpp"
#include "layout/division/cells.hpp"
#include "layout/division/nodes.hpp"
#include "layout/division/ring.hpp"
#include "layout/layouts.hpp"
#include "layout/top_down/strategies.hpp"

namespace strata {
namespace division {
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

/// Cells on a ring around the region's middle, in an order that cuts crossings. Each is a sector with its tip
/// cut off, so that it is not much longer than wide. Areas roughly follow the weights. Many children share
/// sectors, as round cells.
std::vector<Polygon> sectorCells(const Siblings& siblings, const Polygon& region, const Progress& progress) {
    // A small child gets more than its share of the angle and a shallower cell, which keeps it from being a
    // sliver.
    std::vector<float> arcs(siblings.size());
    std::ranges::transform(siblings.weights, arcs.begin(),
                           [](float weight) { return std::pow(weight, 0.6F); });
    const auto totalArc = static_cast<float>(std::accumulate(arcs.begin(), arcs.end(), 0.0));
    const auto totalWeight =
        static_cast<float>(std::accumulate(siblings.weights.begin(), siblings.weights.end(), 0.0));
    // A few round cells lie in a ring by themselves, and no convex sector can hold most of a region.
    if (siblings.size() < 5 || std::ranges::max(siblings.weights) > 0.7F * totalWeight) {
        return roundCells(siblings, region, progress);
    }
    const Ring ring = ringOf(siblings, arcs);
    // With more children the sectors would be too thin, so neighbours share one. Two adjacent runs together
    // weigh more than 1/19 of the total, so there are fewer than 40 runs.
    constexpr std::uint32_t kMostInOneRow = 48;
    if (siblings.size() > kMostInOneRow) {
        const Partition runs = runsAlong(ring, siblings.weights, totalWeight / 19);
        return solveByGroup<Polygon>(
            siblings, runs, sectorCells(contracted(siblings, runs), region, progress),
            [&](const Siblings& run, const Polygon& sector) { return roundCells(run, sector, progress); });
    }

    const Ellipse shape = ellipseLike(region);
    const float areaPerWeight = ringShare(siblings.size()) * area(region) / totalWeight;
    const auto leftOf = [&](float angle) {
        const Point ray = glm::normalize(shape.stretch * unitAt(angle));
        return HalfPlane{shape.centre, {ray.y, -ray.x}};
    };
    std::vector<Polygon> cells(siblings.size());
    for (Vertex child = 0; child < siblings.size(); ++child) {
        const float middle = ring.angles[child];
        const float half = kPi * std::min(0.5F, arcs[child] / totalArc);
        const Polygon sector =
            clipped(clipped(region, leftOf(middle - half)), leftOf(middle + half).opposite());
        const float sectorArea = area(sector);
        if (!(sectorArea > 0)) return roundCells(siblings, region, progress);
        const Point inwards = glm::normalize(shape.centre - centroid(sector));
        const float kept = std::clamp(siblings.weights[child] * areaPerWeight / sectorArea, 0.002F, 0.97F);
        cells[child] = clipped(sector, cutOff(sector, inwards, kept));
        if (!(area(cells[child]) > 0)) return roundCells(siblings, region, progress);
    }
    return cells;
}

}  // namespace

Strategy circularStrategy(const Levels& levels, const LayoutOptions& options) {
    Strategy strategy = nestedStrategy(levels, options);
    strategy.divide = sectorCells;
    strategy.mayRefine = nullptr;
    strategy.place = [](const auto& siblings, const auto& region, const Progress&) {
        return placeOnCircle(siblings, region);
    };
    return strategy;
}

}  // namespace division

std::unique_ptr<Layout> circularLayout(LayoutInput input) {
    auto strategy = division::circularStrategy(*input.levels, input.options);
    return division::topDownLayout(std::move(input), std::move(strategy));
}

}  // namespace strata
