#include "layout/outline/cells.hpp"

#include "cluster/point_tree.hpp"
#include "graph/parallel.hpp"
#include "layout/division/convex.hpp"

namespace strata::outline {
namespace {

/// The share of the way to its border that a cell takes. The rest is the gap.
constexpr double kCellFill = 0.93;

std::vector<double> widestSpotOfCells(const PointTree& tree, std::span<const Spot> spots) {
    std::vector<double> widest(tree.cellCount(), 0);
    for (std::uint32_t slot = 0; slot < spots.size(); ++slot) {
        const double radius = spots[tree.slots()[slot].id].radius;
        for (std::uint32_t cell = tree.leafOf(slot); cell > 0 && widest[cell] < radius; cell /= 2)
            widest[cell] = radius;
    }
    return widest;
}

/// Cuts the corners (Chaikin, 1974), unless that would lose the origin.
Polygon roundedAroundOrigin(Polygon cell) {
    Polygon rounded;
    for (std::size_t at = 0; at < cell.size(); ++at) {
        const Point side = cell[(at + 1) % cell.size()] - cell[at];
        rounded.insert(rounded.end(), {cell[at] + 0.2F * side, cell[at] + 0.8F * side});
    }
    return contains(rounded, Point(0)) ? rounded : cell;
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
        const bool isLarge = spot.radius > 0.01;
        // Around the origin, where floats are finest.
        Polygon cell =
            regularPolygon(Point(0), static_cast<float>(kCellFill * spot.radius), isLarge ? 24 : 10);
        tree.search(
            from, [&](std::uint32_t part, double gap) { return std::sqrt(gap) < spot.radius + widest[part]; },
            [&](std::uint32_t slot) {
                const Spot& other = spots[tree.slots()[slot].id];
                const glm::dvec2 apart = other.centre - spot.centre;
                const double reach = spot.radius + other.radius;
                if (slot == from || glm::dot(apart, apart) >= reach * reach) return;
                cell = division::clipped(cell, {apart * (kCellFill * spot.radius / reach), apart});
            });
        if (isLarge) cell = roundedAroundOrigin(std::move(cell));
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
