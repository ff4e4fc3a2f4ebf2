#include "scene/view/camera.hpp"

#include <algorithm>

#include "scene/view/easing.hpp"

namespace strata {
namespace {

constexpr float kNearestDistance = 0.002F;
constexpr float kFarthestDistance = 400;

}  // namespace

float focalLength(const Box& viewport) {
    // A long lens, about 12 degrees, so that the top and the bottom plane are seen from similar angles.
    return 4.8F * std::max(viewport.size().y, 1.0F);
}

glm::vec3 Pose::right() const {
    return {std::cos(yaw), std::sin(yaw), 0};
}

glm::vec3 Pose::ahead() const {
    return {-std::sin(yaw), std::cos(yaw), 0};
}

glm::vec3 Pose::forward() const {
    return ahead() * std::cos(pitch) - glm::vec3(0, 0, std::sin(pitch));
}

Projection Pose::projection(float height, const Box& viewport) const {
    const glm::vec3 across = right();
    const glm::vec3 along = forward();
    const glm::vec3 down = glm::cross(along, across);
    const float focal = focalLength(viewport);
    const Point middle = viewport.centre();
    const auto column = [&](glm::vec3 direction) {
        const float depth = glm::dot(direction, along);
        return glm::vec3(
                   middle * depth + focal * Point(glm::dot(direction, across), glm::dot(direction, down)),
                   depth) /
               distance;
    };
    return {glm::mat3(column({1, 0, 0}), column({0, 1, 0}), column(glm::vec3(0, 0, height) - eye())),
            focal / distance};
}

Pose Pose::fitted(std::span<const Point> outline, std::span<const float> heights, const Box& viewport,
                  const Box& frame) const {
    const Box map = boundsOf(outline);
    const float rise = heights.back() - heights.front();
    Pose pose = *this;
    pose.target = {map.centre(), heights.front() + rise / 2};
    pose.distance = std::max(5 * (glm::length(map.size()) + rise), kNearestDistance);
    Polygon projected;
    for (int round = 0; round < 8; ++round) {
        Box seen;
        for (const float height : heights) {
            pose.projection(height, viewport).project(outline, projected);
            for (const Point corner : projected) seen.add(corner);
        }
        if (seen.empty()) break;
        const Point excess = seen.size() / glm::max(frame.size(), Point(1));
        const Point offCentre = (seen.centre() - frame.centre()) * pose.distance / focalLength(viewport);
        // A stack turns about its own axis, so the target only slides along that.
        if (rise > 0 && pitch < 1) {
            pose.target.z -= offCentre.y / std::cos(pitch);
        } else {
            pose.target -= ahead() * (offCentre.y / std::sin(pitch));
        }
        pose.distance = std::clamp(pose.distance * std::max({excess.x, excess.y, 0.5F}), kNearestDistance,
                                   kFarthestDistance);
    }
    return pose;
}

Pose Pose::zoomed(glm::vec3 anchor, float factor) const {
    Pose pose = *this;
    pose.distance = std::clamp(distance * factor, kNearestDistance, kFarthestDistance);
    pose.target = anchor + (target - anchor) * (pose.distance / distance);
    return pose;
}

void Camera::glideTo(const Pose& goal, float seconds) {
    if (goal == goal_) return;
    from_ = now();
    from_.yaw = goal.yaw + std::remainder(from_.yaw - goal.yaw, 2 * kPi);
    goal_ = goal;
    seconds_ = seconds;
    progress_ = 0;
}

void Camera::jumpTo(const Pose& pose) {
    goal_ = pose;
    progress_ = 1;
}

bool Camera::advance(float elapsed) {
    if (progress_ >= 1) return false;
    progress_ += elapsed / seconds_;
    return true;
}

Pose Camera::now() const {
    if (progress_ >= 1) return goal_;
    const float t = easeOut(progress_);
    // Distance changes by equal ratios, and the target keeps step with it, which holds a zoom's anchor still.
    const float ratio = goal_.distance / from_.distance;
    const float grown = std::pow(ratio, t);
    const float travelled = std::abs(ratio - 1) < 0.01F ? t : (grown - 1) / (ratio - 1);
    return {from_.target + (goal_.target - from_.target) * travelled, std::lerp(from_.yaw, goal_.yaw, t),
            std::lerp(from_.pitch, goal_.pitch, t), from_.distance * grown};
}

}  // namespace strata
