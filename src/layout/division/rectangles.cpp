#include "layout/division/rectangles.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "hierarchy/partitions.hpp"
#include "layout/division/scatter.hpp"

namespace strata::division {
namespace {

/// How many of the areas, which fall, make the row of squarest cells along a side of that length.
std::size_t rowLength(std::span<const double> areas, double side) {
    double sum = 0;
    double best = std::numeric_limits<double>::infinity();
    for (std::size_t count = 0; count < areas.size(); ++count) {
        sum += areas[count];
        const double depthSquared = sum * sum / (side * side);
        const double worst = std::max(areas[0] / depthSquared, depthSquared / areas[count]);
        if (count > 0 && worst > best) return count;
        best = worst;
    }
    return areas.size();
}

std::vector<Box> squarified(const Box& room, std::span<const float> weights) {
    std::vector<Vertex> order(weights.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::sort(order, {}, [&](Vertex child) { return std::pair(-weights[child], child); });
    const double areaPerWeight =
        double{room.size().x} * room.size().y / std::accumulate(weights.begin(), weights.end(), 0.0);
    std::vector<double> areas(order.size());
    std::ranges::transform(order, areas.begin(),
                           [&](Vertex child) { return weights[child] * areaPerWeight; });

    std::vector<Box> boxes(order.size());
    glm::dvec2 low(room.low);
    const glm::dvec2 high(room.high);
    for (std::size_t first = 0; first < order.size();) {
        const int along = high.x - low.x < high.y - low.y ? 0 : 1;
        const double side = std::max(high[along] - low[along], 1e-12);
        const auto rest = std::span(areas).subspan(first);
        const auto row = rest.first(rowLength(rest, side));
        const double depth = std::max(std::accumulate(row.begin(), row.end(), 0.0) / side, 1e-12);
        glm::dvec2 reached = low;
        reached[1 - along] += depth;
        for (const double cellArea : row) {
            Box& box = boxes[order[first++]];
            box.low = low;
            box.low[along] = static_cast<float>(reached[along]);
            reached[along] += cellArea / depth;
            box.high = reached;
        }
        low[1 - along] += depth;
    }
    return boxes;
}

/// Squarifies, and mirrors the result on each axis where that brings the children nearer to their homes or to
/// their neighbours outside.
std::vector<Polygon> facingRectangles(const Family& family, const Polygon& region) {
    const Box room = boundsOf(region);
    std::vector<Box> boxes = squarified(room, family.weights);
    std::vector<Point> wanted = family.pulls;
    if (!family.homes.empty()) {
        wanted = centredInDisc(family.homes, family.weights);
        for (Vertex child = 0; child < family.size(); ++child) wanted[child] *= family.weights[child];
    }
    Point agreement(0);
    for (Vertex child = 0; child < family.size(); ++child) {
        agreement += (boxes[child].centre() - room.centre()) * wanted[child];
    }
    std::vector<Polygon> cells;
    cells.reserve(boxes.size());
    for (Box& box : boxes) {
        for (const int axis : {0, 1}) {
            if (agreement[axis] >= 0) continue;
            const float sum = room.low[axis] + room.high[axis];
            box.low[axis] = sum - std::exchange(box.high[axis], sum - box.low[axis]);
        }
        cells.push_back(box.corners());
    }
    return cells;
}

/// A light group among heavy ones would be a long strip, so it joins the heavy group that it is most tightly
/// linked to, or else the lightest.
Partition withoutStrips(const Family& groups) {
    const float mean = std::accumulate(groups.weights.begin(), groups.weights.end(), 0.0F) /
                       static_cast<float>(groups.size());
    const auto isHeavy = [&](Vertex group) { return groups.weights[group] >= 0.4F * mean; };
    Partition merged{std::vector<std::uint32_t>(groups.size()), 0};
    Vertex lightest = kNoIndex;
    for (Vertex group = 0; group < groups.size(); ++group) {
        if (!isHeavy(group)) continue;
        merged.partOf[group] = merged.partCount++;
        if (lightest == kNoIndex || groups.weights[group] < groups.weights[lightest]) lightest = group;
    }
    for (Vertex group = 0; group < groups.size(); ++group) {
        if (isHeavy(group)) continue;
        Arc host{lightest, -1};
        for (const Arc arc : groups.links[group]) {
            if (isHeavy(arc.to) && arc.weight > host.weight) host = arc;
        }
        merged.partOf[group] = merged.partOf[host.to];
    }
    return merged;
}

}  // namespace

std::vector<Polygon> rectangleCells(const Family& family, const Polygon& region) {
    // About as many groups as each has children.
    const auto side = static_cast<std::uint32_t>(std::sqrt(static_cast<float>(family.size())));
    Partition groups = linkedGroups(family, side + 2, side);
    groups = composed(groups, withoutStrips(contracted(family, groups)));
    if (groups.partCount == family.size()) return facingRectangles(family, region);

    const std::vector<Polygon> parts = facingRectangles(contracted(family, groups), region);
    return solveByGroup<Polygon>(family, groups, parts, facingRectangles);
}

}  // namespace strata::division
