#include "geometry/scatter.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/convex.hpp"

namespace strata {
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

std::vector<Point> centredInDisc(std::span<const Point> points, std::span<const float> weights) {
    glm::dvec2 sum(0);
    double total = 0;
    for (std::size_t at = 0; at < points.size(); ++at) {
        sum += glm::dvec2(points[at]) * double{weights[at]};
        total += weights[at];
    }
    const Point mean(sum / total);
    double squares = 0;
    for (std::size_t at = 0; at < points.size(); ++at) {
        squares += double{weights[at]} * glm::dot(points[at] - mean, points[at] - mean);
    }
    const float scale = squares > 0 ? static_cast<float>(std::sqrt(total / (2 * squares))) : 0;
    std::vector<Point> centred(points.size());
    std::ranges::transform(points, centred.begin(), [&](Point point) { return (point - mean) * scale; });
    return centred;
}

Point goldenDirection(std::uint32_t index) {
    // The product wraps around once per turn, and so stays exact for any index.
    constexpr std::uint32_t kGoldenTurn = 0x9E3779B9U;
    return unitAt(static_cast<float>(index * kGoldenTurn) * (0x1p-31F * kPi));
}

std::vector<Point> sunflower(std::uint32_t count) {
    std::vector<Point> points(count);
    for (std::uint32_t index = 0; index < count; ++index) {
        const float radius = std::sqrt((static_cast<float>(index) + 0.5F) / static_cast<float>(count));
        points[index] = radius * goldenDirection(index);
    }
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

}  // namespace strata
