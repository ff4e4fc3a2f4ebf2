#pragma once

#include <glm/vec3.hpp>

#include "scene/view/projection.hpp"

namespace strata {

/// A camera that looks at a target from above. There is no roll: up stays up.
struct Pose {
    static constexpr float kLowestPitch = 0.06F;
    static constexpr float kFromAbove = kPi / 2;

    glm::vec3 target{0};
    float yaw = 0;
    /// The angle above the planes.
    float pitch = 0.4F;
    float distance = 5;
    /// The focal length, in heights of the viewport.
    float lens = 4.8F;
    /// How far a plane is shifted for each unit of height above the target.
    Point shear{0};

    [[nodiscard]] glm::vec3 right() const;
    [[nodiscard]] glm::vec3 forward() const;
    [[nodiscard]] glm::vec3 down() const { return glm::cross(forward(), right()); }
    /// Forward, along the planes.
    [[nodiscard]] glm::vec3 ahead() const;
    [[nodiscard]] glm::vec3 eye() const { return target - forward() * distance; }
    /// The projection of the plane at that height.
    [[nodiscard]] Projection projection(float height, const Box& viewport) const;
};

}  // namespace strata
