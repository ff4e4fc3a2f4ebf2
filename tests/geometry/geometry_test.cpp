#include <algorithm>
#include <cmath>

#include "base/random.hpp"
#include "geometry/convex.hpp"
#include "geometry/packing.hpp"
#include "geometry/point_tree.hpp"
#include "geometry/power_diagram.hpp"
#include "support/catch.hpp"

namespace strata::test {

TEST_CASE("Packed discs keep apart and close") {
    Random random(4);
    std::vector<double> radii(400);
    for (double& radius : radii) radius = 1 + 20 * std::pow(random.unit(), 20);
    const auto centres = packDiscs(radii);
    CHECK(centres[0] == glm::dvec2(0));
    double squares = 0;
    double extent = 0;
    bool apart = true;
    for (std::size_t a = 0; a < radii.size(); ++a) {
        squares += radii[a] * radii[a];
        extent = std::max(extent, glm::length(centres[a]) + radii[a]);
        for (std::size_t b = 0; b < a; ++b)
            apart &= glm::distance(centres[a], centres[b]) > radii[a] + radii[b] - 1e-6;
    }
    CHECK(apart);
    CHECK(squares > 0.45 * extent * extent);
}

TEST_CASE("a cut takes the fraction of the area that it is asked for") {
    const Polygon triangle{{0, 0}, {4, 0}, {1, 3}};
    Random random(1);
    for (int trial = 0; trial < 200; ++trial) {
        const float fraction = std::pow(random.unit(), 3.0F) * 0.99F + 1e-4F;
        const Point normal = glm::normalize(Point{random.unit() - 0.5F, random.unit() - 0.5F});
        const Polygon part = clipped(triangle, cutOff(triangle, normal, fraction));
        CHECK(area(part) == Approx(6 * fraction).epsilon(0.01));
    }
}

TEST_CASE("a convex hull turns left at each corner and holds every point") {
    Random random(GENERATE(range(0, 10)));
    std::vector<Point> points(50);
    for (Point& point : points) point = {random.below(20), random.below(20)};
    const Polygon hull = convexHull(points);
    for (std::size_t at = 0; at < hull.size(); ++at) {
        const Point side = hull[(at + 1) % hull.size()] - hull[at];
        CHECK(cross(side, hull[(at + 2) % hull.size()] - hull[at]) > 0);
        CHECK(std::ranges::all_of(points, [&](Point point) { return cross(side, point - hull[at]) >= 0; }));
    }
}

TEST_CASE("power cells have the areas that their weights ask for") {
    const Polygon square = Box{{0, 0}, {1, 1}}.corners();
    const std::vector<float> weights{1, 2, 3, 4};
    const std::vector<Point> starts{{0.2F, 0.2F}, {0.8F, 0.3F}, {0.3F, 0.7F}, {0.7F, 0.8F}};
    const std::vector<Polygon> cells = powerCells(square, weights, starts, 30);
    REQUIRE(cells.size() == weights.size());
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
        CHECK(area(cells[cell]) == Approx(weights[cell] / 10).epsilon(0.05));
}

TEST_CASE("a point tree finds the nearest neighbour that a full scan finds") {
    Random random(2);
    std::vector<glm::dvec2> points(300);
    for (glm::dvec2& point : points) point = {random.unit(), random.unit()};
    const PointTree tree(points);
    for (std::uint32_t from = 0; from < points.size(); ++from) {
        const auto lower = [&](double& least, std::uint32_t slot) {
            if (slot != from)
                least = std::min(least, squaredDistance(tree.slots()[from].point, tree.slots()[slot].point));
        };
        double scanned = INFINITY;
        for (std::uint32_t slot = 0; slot < points.size(); ++slot) lower(scanned, slot);
        double found = INFINITY;
        tree.search(
            from, [&](std::uint32_t /*cell*/, double gap) { return gap < found; },
            [&](std::uint32_t slot) { lower(found, slot); });
        REQUIRE(found == scanned);
    }
}

}  // namespace strata::test
