#include "layout/division/scatter.hpp"

#include <algorithm>
#include <cmath>

#include "layout/division/convex.hpp"
#include "layout/division/ring.hpp"

namespace strata::division {
namespace {

/// Shirley and Chiu's (1997) map of the square from -1 to 1, which keeps areas in proportion.
Point squareToDisc(Point point) {
    if (std::abs(point.x) > std::abs(point.y)) return point.x * unitAt(kPi / 4 * point.y / point.x);
    return point.y == 0 ? point : point.y * unitAt(kPi / 2 - kPi / 4 * point.x / point.y);
}

/// The middle of one of `count` equal parts of the way from -1 to 1.
float middleOfPart(std::size_t part, std::size_t count) {
    return static_cast<float>(2 * part + 1) / static_cast<float>(count) - 1;
}

}  // namespace

std::vector<Point> spiralInDisc(std::uint32_t count) {
    std::vector<Point> points(count);
    for (std::uint32_t index = 0; index < count; ++index) points[index] = sunflower(index, count);
    return points;
}

std::vector<Point> evenedInDisc(std::span<const Point> points) {
    struct Ranked {
        float key;
        std::uint32_t index;
    };
    const std::size_t count = points.size();
    std::vector<Ranked> ranked(count);
    for (std::uint32_t index = 0; index < count; ++index) ranked[index] = {points[index].x, index};
    std::ranges::sort(ranked, {}, &Ranked::key);

    std::vector<Point> evened(count);
    const auto columns = static_cast<std::size_t>(std::round(std::sqrt(count)));
    for (std::size_t column = 0; column < columns; ++column) {
        const std::size_t first = count * column / columns;
        const auto own = std::span(ranked).subspan(first, count * (column + 1) / columns - first);
        for (Ranked& entry : own) entry.key = points[entry.index].y;
        std::ranges::sort(own, {}, &Ranked::key);
        for (std::size_t row = 0; row < own.size(); ++row) {
            evened[own[row].index] =
                squareToDisc({middleOfPart(column, columns), middleOfPart(row, own.size())});
        }
    }
    return evened;
}

}  // namespace strata::division
