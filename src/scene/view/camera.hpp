#pragma once

#include <glm/vec3.hpp>
#include <span>

#include "scene/view/projection.hpp"

namespace strata {

/// A view of a target from above. There is no roll: up stays up.
struct Pose {
    static constexpr float kLowestPitch = 0.06F;
    static constexpr float kFromAbove = kPi / 2;

    glm::vec3 target{0};
    float yaw = 0;
    /// The angle above the planes.
    float pitch = 0.4F;
    float distance = 5;

    [[nodiscard]] glm::vec3 right() const;
    [[nodiscard]] glm::vec3 forward() const;
    /// Forward, along the planes.
    [[nodiscard]] glm::vec3 ahead() const;
    [[nodiscard]] glm::vec3 eye() const { return target - forward() * distance; }
    /// The projection of the plane at that height.
    [[nodiscard]] Projection projection(float height, const Box& viewport) const;

    /// From the same angles, the pose in which the outline at each height just fits `frame`, a part of the
    /// viewport.
    [[nodiscard]] Pose fitted(std::span<const Point> outline, std::span<const float> heights,
                              const Box& viewport, const Box& frame) const;
    /// Moved towards a point, which stays where it is on the screen, to `factor` times the distance.
    [[nodiscard]] Pose zoomed(glm::vec3 anchor, float factor) const;

    bool operator==(const Pose&) const = default;
};

/// Pixels per unit at unit distance.
float focalLength(const Box& viewport);

/// A pose that moves smoothly to its goal.
class Camera {
public:
    void glideTo(const Pose& goal, float seconds);
    void jumpTo(const Pose& pose);
    /// Returns whether it moved.
    bool advance(float elapsed);

    [[nodiscard]] Pose now() const;
    [[nodiscard]] const Pose& goal() const { return goal_; }

private:
    Pose from_;
    Pose goal_;
    float seconds_ = 1;
    float progress_ = 1;
};

}  // namespace strata
