#include "geometry/ellipse.hpp"

#include <algorithm>
#include <cmath>
#include <glm/matrix.hpp>

#include "geometry/convex.hpp"

namespace strata {

Point Ellipse::toDisc(Point point) const {
    return glm::inverse(stretch) * (point - centre);
}

Point Ellipse::longAxis() const {
    const float half = (stretch[0][0] - stretch[1][1]) / 2;
    const float root = std::sqrt(half * half + stretch[0][1] * stretch[0][1]);
    const Point axis = half >= 0 ? Point(half + root, stretch[0][1]) : Point(stretch[0][1], root - half);
    const float length = glm::length(axis);
    return length > 0 ? axis / length : Point(1, 0);
}

Ellipse ellipseLike(std::span<const Point> polygon) {
    const Point centre = centroid(polygon);
    // In double, because the determinant of a sliver is the difference of two nearly equal products.
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double twiceArea = 0;
    for (std::size_t at = 0; at < polygon.size(); ++at) {
        const glm::dvec2 a(polygon[at == 0 ? polygon.size() - 1 : at - 1] - centre);
        const glm::dvec2 b(polygon[at] - centre);
        const double twice = a.x * b.y - a.y * b.x;
        xx += twice * (a.x * a.x + a.x * b.x + b.x * b.x);
        yy += twice * (a.y * a.y + a.y * b.y + b.y * b.y);
        xy += twice * (a.x * a.y + b.x * b.y + (a.x * b.y + a.y * b.x) / 2);
        twiceArea += twice;
    }
    if (twiceArea <= 0 || xx + yy <= 0) return {centre, glm::mat2(1e-9F)};
    // The square root of four times the covariance.
    const double root = std::sqrt(std::max(xx * yy - xy * xy, 1e-12 * (xx + yy) * (xx + yy)));
    const double scale = std::sqrt(2 / (3 * twiceArea) / (xx + yy + 2 * root));
    return {centre, glm::mat2(glm::dmat2(xx + root, xy, xy, yy + root) * scale)};
}

Ellipse fittedInto(std::span<const Point> polygon, Ellipse ellipse) {
    float reach = 0;
    for (const HalfPlane side : sidesOf(polygon)) {
        const float distance = std::max(-side.excess(ellipse.centre), 1e-12F);
        reach = std::max(reach, glm::length(ellipse.stretch * side.normal) / distance);
    }
    return {ellipse.centre, ellipse.stretch * (reach > 0 ? 1 / reach : 0)};
}

DiscMap::DiscMap(std::span<const Point> polygon) : ellipse_(ellipseLike(polygon)) {
    duals_.reserve(polygon.size());
    for (const HalfPlane side : sidesOf(polygon)) {
        duals_.push_back(ellipse_.stretch * side.normal / std::max(-side.excess(ellipse_.centre), 1e-12F));
    }
}

float DiscMap::gauge(Point rounded) const {
    float largest = 0;
    for (const Point dual : duals_) largest = std::max(largest, glm::dot(dual, rounded));
    return largest;
}

Point DiscMap::fromDisc(Point inDisc) const {
    const float reach = gauge(inDisc);
    return reach > 0 ? ellipse_.at(inDisc * (glm::length(inDisc) / reach)) : ellipse_.centre;
}

Point DiscMap::toDisc(Point point) const {
    const Point rounded = ellipse_.toDisc(point);
    const float length = glm::length(rounded);
    return length > 0 && std::isfinite(length) ? rounded * (gauge(rounded) / length) : Point(0);
}

}  // namespace strata
