#include "scene/view/pose.hpp"

#include <algorithm>

namespace strata {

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
    const glm::vec3 downwards = down();
    const float focal = lens * std::max(viewport.size().y, 1.0F);
    const auto column = [&](glm::vec3 direction) {
        const float depth = glm::dot(direction, along);
        const Point sideways(glm::dot(direction, across), glm::dot(direction, downwards));
        return glm::vec3(viewport.centre() * depth + focal * sideways, depth) / distance;
    };
    const float rise = height - target.z;
    const glm::vec3 origin = glm::vec3(shear * rise - Point(target), rise) + along * distance;
    return {glm::mat3(column({1, 0, 0}), column({0, 1, 0}), column(origin)), focal / distance};
}

}  // namespace strata
