#include "scene/frame/curves.hpp"

#include <algorithm>

#include "scene/frame/appearance.hpp"

namespace strata {

ProjectedCurve::ProjectedCurve(const PlaneDraw& plane, const CurveBatch& batch, float parallax)
    : plane_(plane),
      batch_(batch),
      lower_(withParallax(plane.marks.projection, parallax)),
      upper_(withParallax(plane.above.projection, parallax)),
      marks_(plane.marks.at(plane.progress)) {}

bool ProjectedCurve::load(const Curve& curve) {
    if (!plane_.entries.contains(curve.from) || !plane_.entries.contains(curve.to)) return false;
    curve_ = &curve;
    const auto route = std::span(*batch_.points).subspan(curve.firstPoint, curve.pointCount);
    // In a transition the curve moves with its ends.
    const Point fromShift = marks_.at(curve.from) - marks_.to[curve.from].at;
    const Point toShift = marks_.at(curve.to) - marks_.to[curve.to].at;
    points_.resize(route.size() + 2);
    for (std::size_t at = 0; at < route.size(); ++at) {
        const float share = static_cast<float>(at) / static_cast<float>(route.size() - 1);
        const Point point =
            glm::mix(glm::mix(route.front().at, route.back().at, share), route[at].at, batch_.tightness) +
            glm::mix(fromShift, toShift, share);
        points_[at + 1] = lower_.lift(point);
        if (batch_.rise > 0)
            points_[at + 1] = glm::mix(points_[at + 1], upper_.lift(point), route[at].height * batch_.rise);
    }
    const std::size_t last = route.size();
    points_.front() = 2.0F * points_[1] - points_[2];
    points_.back() = 2.0F * points_[last] - points_[last - 1];

    const auto isMember = [&](Vertex v) {
        return plane_.emphases && (*plane_.emphases)[v] == Emphasis::Member;
    };
    const float depth =
        (std::max(points_[1].z, Projection::kNearest) + std::max(points_[last].z, Projection::kNearest)) / 2;
    widening_ = appearance::curveWidening(batch_.opacity * curve.strength);
    opacity_ = std::min(batch_.opacity * curve.strength / widening_, 1.0F) *
               appearance::depthOpacity(depth, plane_.fog) *
               (isMember(curve.from) && isMember(curve.to) ? 1 : 1 - batch_.dimming);
    return true;
}

bool ProjectedCurve::mayTouch(const Box& box) const {
    // A B-spline stays within the hull of its control points.
    const auto all = [&](auto&& beyond) {
        return std::all_of(points_.begin() + 1, points_.end() - 1, beyond);
    };
    return !all([&](glm::vec3 p) { return p.x < box.low.x * p.z; }) &&
           !all([&](glm::vec3 p) { return p.x > box.high.x * p.z; }) &&
           !all([&](glm::vec3 p) { return p.y < box.low.y * p.z; }) &&
           !all([&](glm::vec3 p) { return p.y > box.high.y * p.z; });
}

int ProjectedCurve::pieces() const {
    float length = 0;
    for (std::size_t at = 2; at + 1 < points_.size(); ++at) {
        if (std::min(points_[at - 1].z, points_[at].z) < Projection::kNearest) return style::kMostCurvePieces;
        length +=
            glm::distance(Point(points_[at - 1]) / points_[at - 1].z, Point(points_[at]) / points_[at].z);
    }
    // The error of a straight piece falls with the square of their number.
    const float wanted =
        style::kCurvePiecesPerRootPixel * std::sqrt(length * static_cast<float>(points_.size() - 4));
    return static_cast<int>(std::clamp(wanted, 2.0F, float{style::kMostCurvePieces}));
}

glm::vec3 ProjectedCurve::at(float share) const {
    const std::size_t spans = points_.size() - 3;
    const float place = share * static_cast<float>(spans);
    const std::size_t span = std::min(static_cast<std::size_t>(std::max(place, 0.0F)), spans - 1);
    const glm::vec4 weights = appearance::splineWeights(place - static_cast<float>(span));
    return points_[span] * weights.x + points_[span + 1] * weights.y + points_[span + 2] * weights.z +
           points_[span + 3] * weights.w;
}

Color ProjectedCurve::colorAt(float share) const {
    Color color = mix(curve_->fromColor, curve_->toColor, share);
    color.a = toByte(static_cast<float>(color.a) / 255 * opacity_ *
                     appearance::directionOpacity(share, curve_->direction));
    return color;
}

}  // namespace strata
