#include "layout/outline/cells.hpp"

#include "base/parallel.hpp"
#include "geometry/convex.hpp"
#include "geometry/point_tree.hpp"
#include "layout/hulls.hpp"

namespace strata::outline {
namespace {

/// The share of the way to its border that a cell takes. The rest is the gap.
constexpr double kCellFill = 0.93;
/// A smaller cell is not worth many corners.
constexpr float kRoundedRadius = 0.01F;

std::vector<double> widestSpotOfCells(const PointTree& tree, std::span<const Spot> spots) {
    std::vector<double> widest(tree.cellCount(), 0);
    for (std::uint32_t slot = 0; slot < spots.size(); ++slot) {
        const double radius = spots[tree.slots()[slot].id].radius;
        for (std::uint32_t cell = tree.leafOf(slot); cell > 0 && widest[cell] < radius; cell /= 2)
            widest[cell] = radius;
    }
    return widest;
}

/// A disc around the origin, where floats are finest, cut back to the borders and with its corners rounded.
/// Each border is given by its point nearest to the origin.
Polygon cutDisc(float radius, std::span<const Point> borders) {
    float rounding = 0;
    if (radius > kRoundedRadius) {
        rounding = radius / 2;
        for (const Point border : borders) rounding = std::min(rounding, 0.8F * glm::length(border));
    }
    Polygon cell = regularPolygon(Point(0), radius - rounding, rounding > 0 ? 32 : 12);
    for (const Point border : borders) {
        cell = division::clipped(cell, {border - rounding * glm::normalize(border), border});
    }
    if (rounding == 0) return cell;
    return dilated(cell, rounding, 24);
}

}  // namespace

std::vector<Polygon> cellsOfSpots(std::span<const Spot> spots, const std::vector<bool>& wanted,
                                  const Progress& progress) {
    std::vector<glm::dvec2> centres;
    for (const Spot& spot : spots) centres.push_back(spot.centre);
    const PointTree tree(centres);
    const std::vector<double> widest = widestSpotOfCells(tree, spots);

    const auto cellAt = [&](std::uint32_t from) {
        const Spot& spot = spots[tree.slots()[from].id];
        std::vector<Point> borders;
        tree.search(
            from, [&](std::uint32_t part, double gap) { return std::sqrt(gap) < spot.radius + widest[part]; },
            [&](std::uint32_t slot) {
                const Spot& other = spots[tree.slots()[slot].id];
                const glm::dvec2 apart = other.centre - spot.centre;
                const double reach = spot.radius + other.radius;
                if (apart == glm::dvec2(0) || glm::dot(apart, apart) >= reach * reach) return;
                borders.emplace_back(apart *
                                     (kCellFill * spot.firmRadius / (spot.firmRadius + other.firmRadius)));
            });
        Polygon cell = cutDisc(static_cast<float>(kCellFill * spot.radius), borders);
        for (Point& corner : cell) corner += spot.centre;
        return convexHull(std::move(cell));
    };
    std::vector<Polygon> cells(spots.size());
    forEachBlock(spots.size(), 256, [&](std::size_t begin, std::size_t end) {
        progress.throwIfCancelled();
        for (auto slot = static_cast<std::uint32_t>(begin); slot < end; ++slot) {
            if (wanted[tree.slots()[slot].id]) cells[tree.slots()[slot].id] = cellAt(slot);
        }
    });
    return cells;
}

}  // namespace strata::outline
