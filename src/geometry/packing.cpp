#include "geometry/packing.hpp"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>
#include <numeric>

namespace strata {
namespace {

/// Placing a disc closely tries every pair of earlier discs, so only this many are placed that way.
constexpr std::size_t kSettledDiscs = 40;

struct PackedDisc {
    glm::dvec2 centre;
    double radius;
};

bool isClearOf(std::span<const PackedDisc> others, PackedDisc disc) {
    return std::none_of(others.begin(), others.end(), [&](const PackedDisc& other) {
        const glm::dvec2 apart = other.centre - disc.centre;
        const double reach = other.radius + disc.radius;
        return glm::dot(apart, apart) < reach * reach * (1 - 1e-9);
    });
}

/// Of the free positions where a disc touches two others, the nearest to the origin.
glm::dvec2 nearestFreePosition(std::span<const PackedDisc> placed, double radius) {
    glm::dvec2 best(0);
    for (const PackedDisc& disc : placed) best.x = std::max(best.x, disc.centre.x + disc.radius + radius);
    for (const PackedDisc& a : placed) {
        for (const PackedDisc& b : placed) {
            const double apart = glm::distance(a.centre, b.centre);
            const double fromA = a.radius + radius;
            const double fromB = b.radius + radius;
            if (apart == 0 || apart > fromA + fromB) continue;
            const glm::dvec2 axis = (b.centre - a.centre) / apart;
            const double along = (apart * apart + fromA * fromA - fromB * fromB) / (2 * apart);
            const double across = std::sqrt(std::max(0.0, fromA * fromA - along * along));
            const glm::dvec2 position = a.centre + along * axis + across * glm::dvec2(-axis.y, axis.x);
            if (glm::length(position) < glm::length(best) && isClearOf(placed, {position, radius}))
                best = position;
        }
    }
    return best;
}

}  // namespace

std::vector<glm::dvec2> packDiscs(std::span<const double> radii) {
    std::vector<glm::dvec2> centres(radii.size(), glm::dvec2(0));
    if (radii.empty()) return centres;
    std::vector<std::size_t> order(radii.size() - 1);
    std::iota(order.begin(), order.end(), 1);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return radii[a] > radii[b]; });

    std::vector<PackedDisc> settled{{glm::dvec2(0), radii[0]}};
    auto next = order.begin();
    for (; next != order.end() && settled.size() < kSettledDiscs; ++next) {
        centres[*next] = nearestFreePosition(settled, radii[*next]);
        settled.push_back({centres[*next], radii[*next]});
    }

    for (double inner = radii[0]; next != order.end();) {
        const double halfWidth = radii[*next];
        const double middle = inner + halfWidth;
        for (double angle = 0; next != order.end();) {
            const double radius = radii[*next];
            const double halfAngle = std::asin(radius / middle);
            if (angle + 2 * halfAngle > 2 * std::numbers::pi) break;
            const glm::dvec2 position =
                middle * glm::dvec2(std::cos(angle + halfAngle), std::sin(angle + halfAngle));
            if (isClearOf(settled, {position, radius})) centres[*next++] = position;
            angle += 2 * halfAngle;
        }
        inner = middle + halfWidth;
    }
    return centres;
}

}  // namespace strata
