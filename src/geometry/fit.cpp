#include "geometry/fit.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

namespace strata {
namespace {

using Complex = std::complex<double>;

Complex complexOf(Point point) {
    return {point.x, point.y};
}

Complex meanOf(std::span<const Point> points) {
    Complex sum = 0;
    for (const Point point : points) sum += complexOf(point);
    return sum / static_cast<double>(points.size());
}

float farthestFrom(Point centre, std::span<const Point> points) {
    float square = 0;
    for (const Point point : points) square = std::max(square, glm::dot(point - centre, point - centre));
    return std::sqrt(square);
}

}  // namespace

void orient(std::span<Point> points, std::span<const Point> wanted) {
    const Complex mean = meanOf(points);
    RotationFit finder;
    Complex axis = 0;
    for (std::size_t at = 0; at < points.size(); ++at) {
        const Complex point = complexOf(points[at]) - mean;
        axis += point * point;
        if (!wanted.empty()) finder.add(point, wanted[at]);
    }
    const Rotation turn = wanted.empty() ? Rotation{-std::arg(axis) / 2} : finder.best();
    const Complex rotor = std::polar(1.0, turn.angle);
    for (Point& point : points) {
        const Complex centred = complexOf(point) - mean;
        const Complex turned = rotor * (turn.mirrored ? std::conj(centred) : centred);
        point = Point(turned.real(), turned.imag());
    }
}

void fitInto(std::span<Point> points, ComponentDisc disc) {
    const Point centre = boundsOf(points).centre();
    const float radius = farthestFrom(centre, points);
    const float scale = radius > 0 ? disc.radius / radius : 0;
    for (Point& point : points) point = disc.centre + scale * (point - centre);
}

}  // namespace strata
