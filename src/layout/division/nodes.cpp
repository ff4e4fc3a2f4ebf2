#include "layout/division/nodes.hpp"

#include <algorithm>
#include <cmath>
#include <glm/matrix.hpp>
#include <utility>

#include "geometry/convex.hpp"
#include "geometry/ellipse.hpp"
#include "layout/division/cells.hpp"
#include "layout/division/forces.hpp"
#include "layout/division/ring.hpp"
#include "layout/division/springs.hpp"

namespace strata::division {
namespace {

std::vector<Point> placeAround(const Siblings& siblings, const Ellipse& room) {
    if (siblings.size() == 1) return {room.centre};
    const auto count = static_cast<float>(siblings.size());
    // A large circle has several concentric lanes, so that neighbours on a lane are at least a third as far
    // apart as they would be if the nodes filled the ellipse.
    const auto lanes = static_cast<std::uint32_t>(1 + std::sqrt(count) / 8);
    const float spacing = 2 * kPi * static_cast<float>(lanes) / count;
    const float radius = std::min(1 / (1 + 0.6F * std::sin(kPi / count)), 1 - 0.5F / std::sqrt(count));
    const Ring ring = ringOf(siblings, std::vector<float>(siblings.size(), 1));
    std::vector<Point> positions(siblings.size());
    for (std::uint32_t place = 0; place < siblings.size(); ++place) {
        const Vertex node = ring.order[place];
        const float inwards = 0.7F * spacing * static_cast<float>(place % lanes);
        positions[node] = room.at(unitAt(ring.angles[node]) * (radius - inwards));
    }
    return positions;
}

std::vector<Point> placeBySprings(const Siblings& siblings, const Polygon& region, const Progress& progress) {
    if (siblings.size() <= kMostParticles) return spreadBySprings(siblings, region);
    return solveInBatches<Point>(siblings, region, progress, [&](const Siblings& batch, const Polygon& part) {
        return placeBySprings(batch, part, progress);
    });
}

}  // namespace

std::vector<Point> placeOnCircle(const Siblings& siblings, const Polygon& region) {
    const Ellipse oval = fittedInto(region, ellipseLike(region));
    const Ellipse circle = fittedInto(region, {oval.centre});
    // A long cell would leave a true circle too small.
    const bool roomy = glm::determinant(circle.stretch) > 0.6F * glm::determinant(oval.stretch);
    return placeAround(siblings, roomy ? circle : oval);
}

bool takesPattern(const Siblings& siblings, const LayoutOptions& options) {
    return std::cmp_less(siblings.size(), options.k1);
}

bool takesCircle(const Siblings& siblings, const LayoutOptions& options) {
    constexpr std::uint32_t kLargestCircle = 1000;
    return siblings.size() <= kLargestCircle &&
           static_cast<double>(siblings.links.edgeCount()) > options.k2 * siblings.size();
}

std::vector<Point> placeNodes(const Siblings& siblings, const Polygon& region, const LayoutOptions& options,
                              const Progress& progress) {
    if (siblings.size() == 1) return {centroid(region)};
    if (takesPattern(siblings, options)) {
        const Ellipse oval = fittedInto(region, ellipseLike(region));
        const float length = glm::length(oval.stretch * oval.longAxis());
        // A pattern that is squeezed into a narrow cell would bring its nodes together.
        const bool narrow = length * length > 2.5F * glm::determinant(oval.stretch);
        return narrow ? placeBySprings(siblings, region, progress) : placeAround(siblings, oval);
    }
    return takesCircle(siblings, options) ? placeOnCircle(siblings, region)
                                          : placeBySprings(siblings, region, progress);
}

}  // namespace strata::division
