#include "geometry/hull.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace strata {
namespace {

constexpr int kPlaneOutlineCorners = 96;

/// How far along the side before a -> b, continued past a, it meets the side after. Infinite if never.
float meetingAlong(Point before, Point a, Point b, Point after) {
    const float turn = cross(a - before, after - b);
    return turn > 0 ? cross(b - a, after - b) / turn : std::numeric_limits<float>::infinity();
}

/// Drops the side whose neighbours, extended until they meet, add the least area.
void dropCheapestSide(Polygon& hull) {
    const std::size_t count = hull.size();
    std::size_t cheapest = 0;
    Point meeting = hull[0];
    float leastArea = std::numeric_limits<float>::infinity();
    for (std::size_t at = 0; at < count; ++at) {
        const Point before = hull[(at + count - 1) % count];
        const Point a = hull[at];
        const Point b = hull[(at + 1) % count];
        const float along = meetingAlong(before, a, b, hull[(at + 2) % count]);
        // Rounding can make three collinear corners slightly concave. The absolute value keeps an infinite
        // cost from becoming the lowest.
        const float added = std::abs(along * cross(a - before, b - a));
        if (added < leastArea) {
            leastArea = added;
            cheapest = at;
            meeting = a + along * (a - before);
        }
    }
    hull[(cheapest + 1) % count] = meeting;
    hull.erase(hull.begin() + static_cast<std::ptrdiff_t>(cheapest));
}

/// Keeps a corner only where the outline has turned by `angle`, and moves it out to where the kept sides
/// meet. Linear, so it comes before the careful thinning when points lie on a curve.
Polygon keepTurningSides(const Polygon& hull, float angle) {
    std::vector<std::pair<Point, Point>> sides;
    const auto direction = [&](std::size_t at) {
        return glm::normalize(hull[(at + 1) % hull.size()] - hull[at % hull.size()]);
    };
    for (std::size_t at = 0; at < hull.size(); ++at) {
        if (sides.empty() || glm::dot(sides.back().second, direction(at + 1)) < std::cos(angle)) {
            sides.emplace_back(hull[at], direction(at));
        }
    }
    Polygon kept;
    for (std::size_t at = 0; at < sides.size(); ++at) {
        const auto [start, along] = sides[at];
        const auto [nextStart, nextAlong] = sides[(at + 1) % sides.size()];
        const float turn = cross(along, nextAlong);
        kept.push_back(turn > 1e-3F ? start + along * cross(nextStart - start, nextAlong) / turn : nextStart);
    }
    return convexHull(std::move(kept));
}

}  // namespace

Polygon dilated(const Polygon& polygon, float radius, int cornersPerTurn) {
    const Polygon circle = regularPolygon(Point(0), radius, cornersPerTurn);
    std::vector<Point> swept;
    for (const Point corner : polygon) {
        for (const Point offset : circle) swept.push_back(corner + offset);
    }
    return convexHull(std::move(swept));
}

Polygon paddedHull(std::vector<Point> points, float padding, std::size_t mostCorners) {
    Polygon hull = dilated(convexHull(std::move(points)), padding, 8);
    if (hull.size() > 8 * mostCorners)
        hull = keepTurningSides(hull, kPi / static_cast<float>(3 * mostCorners));
    while (hull.size() > mostCorners) dropCheapestSide(hull);
    return hull;
}

Polygon enclosingDisc(std::span<const Point> points) {
    const Polygon hull = convexHull({points.begin(), points.end()});
    if (hull.empty()) return regularPolygon(Point(0), 1, kPlaneOutlineCorners);

    // Bădoiu and Clarkson (2003): ever shorter steps towards the farthest point approach the smallest disc.
    Point centre = hull[0];
    const auto farthest = [&] {
        return *std::max_element(hull.begin(), hull.end(), [&](Point a, Point b) {
            return glm::dot(a - centre, a - centre) < glm::dot(b - centre, b - centre);
        });
    };
    for (int step = 2; step <= 200; ++step) centre += (farthest() - centre) / static_cast<float>(step);
    return regularPolygon(centre, 1.02F * glm::distance(farthest(), centre) + 0.02F, kPlaneOutlineCorners);
}

Polygon enclosingOval(std::span<const Point> points) {
    constexpr float kWidest = 1.6F;
    Polygon hull = convexHull({points.begin(), points.end()});
    const Point size = hull.empty() ? Point(1) : boundsOf(hull).size() + 1e-6F;
    const float aspect = std::clamp(size.x / size.y, 1.0F, kWidest);
    for (Point& corner : hull) corner.y *= aspect;
    Polygon oval = enclosingDisc(hull);
    for (Point& corner : oval) corner.y /= aspect;
    return oval;
}

}  // namespace strata
