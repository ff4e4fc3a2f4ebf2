#include "layout/outline/cells.hpp"

#include "base/parallel.hpp"
#include "geometry/convex.hpp"
#include "geometry/hull.hpp"
#include "geometry/point_tree.hpp"

namespace strata::outline {
namespace {

/// The share of the way to its border that a cell takes. The rest is the gap.
constexpr double kCellFill = 0.93;
/// A smaller cell is not worth many corners.
constexpr float kRoundedRadius = 0.01F;

std::vector<double> widestDiscOfCells(const PointTree& tree, std::span<const EntryDisc> discs) {
    std::vector<double> widest(tree.cellCount(), 0);
    for (std::uint32_t slot = 0; slot < discs.size(); ++slot) {
        const double radius = discs[tree.slots()[slot].id].radius;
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
        cell = clipped(cell, {border - rounding * glm::normalize(border), border});
    }
    if (rounding == 0) return cell;
    return dilated(cell, rounding, 24);
}

}  // namespace

std::vector<Polygon> cellsOfDiscs(std::span<const EntryDisc> discs, const std::vector<bool>& wanted,
                                  const Progress& progress) {
    std::vector<glm::dvec2> centres;
    for (const EntryDisc& disc : discs) centres.push_back(disc.centre);
    const PointTree tree(centres);
    const std::vector<double> widest = widestDiscOfCells(tree, discs);

    const auto cellAt = [&](std::uint32_t from) {
        const EntryDisc& disc = discs[tree.slots()[from].id];
        std::vector<Point> borders;
        tree.search(
            from, [&](std::uint32_t part, double gap) { return std::sqrt(gap) < disc.radius + widest[part]; },
            [&](std::uint32_t slot) {
                const EntryDisc& other = discs[tree.slots()[slot].id];
                const glm::dvec2 apart = other.centre - disc.centre;
                const double reach = disc.radius + other.radius;
                if (apart == glm::dvec2(0) || other.radius == 0 || glm::dot(apart, apart) >= reach * reach)
                    return;
                borders.emplace_back(apart *
                                     (kCellFill * disc.coreRadius / (disc.coreRadius + other.coreRadius)));
            });
        Polygon cell = cutDisc(static_cast<float>(kCellFill * disc.radius), borders);
        for (Point& corner : cell) corner += disc.centre;
        return convexHull(std::move(cell));
    };
    std::vector<Polygon> cells(discs.size());
    forEachBlock(discs.size(), 256, [&](std::size_t begin, std::size_t end) {
        progress.throwIfCancelled();
        for (auto slot = static_cast<std::uint32_t>(begin); slot < end; ++slot) {
            if (wanted[tree.slots()[slot].id]) cells[tree.slots()[slot].id] = cellAt(slot);
        }
    });
    return cells;
}

}  // namespace strata::outline
