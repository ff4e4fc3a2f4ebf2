#include "scene/flight/viewpoint.hpp"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>

#include "scene/flight/plane_fade.hpp"
#include "scene/view/easing.hpp"

namespace strata {

int Viewpoint::planeInUse() const {
    return static_cast<int>(std::floor(plane + kHandOver));
}

Viewpoint blend(const Viewpoint& from, const Viewpoint& to, float t) {
    if (t >= 1) return to;
    const float ratio = to.span / from.span;
    const float grown = std::pow(ratio, t);
    const float covered = std::abs(ratio - 1) < 0.01F ? t : (grown - 1) / (ratio - 1);
    // The overview has no plane in use and no axis, so those of the other end hold all the way.
    const float inside = from.immersion == 0 ? 1 : to.immersion == 0 ? 0 : t;
    return {glm::mix(from.centre, to.centre, covered),
            std::lerp(from.height, to.height, t),
            from.span * grown,
            from.yaw + t * std::remainder(to.yaw - from.yaw, 2 * kPi),
            std::lerp(from.pitch, to.pitch, t),
            std::lerp(from.immersion, to.immersion, t),
            std::lerp(from.plane, to.plane, inside),
            glm::mix(from.axis, to.axis, inside)};
}

Viewpoint travel(const Viewpoint& from, const Viewpoint& to, float t) {
    const float eased = smoothStep(0, 1, t);
    Viewpoint between = blend(from, to, eased);
    const float distance = glm::distance(from.centre, to.centre);
    if (t >= 1 || distance <= std::max(from.span, to.span)) return between;
    between.span += 4 * eased * (1 - eased) * (distance - std::max(from.span, to.span));
    between.centre = glm::mix(from.centre, to.centre, smoothStep(0, 1, eased));
    return between;
}

void Camera::glideTo(const Viewpoint& goal, float seconds) {
    if (goal == goal_) return;
    from_ = now();
    goal_ = goal;
    seconds_ = seconds;
    progress_ = 0;
    travelling_ = false;
}

void Camera::travelTo(const Viewpoint& goal, float seconds) {
    if (goal == goal_) return;
    // A journey that interrupts another must not stop the eye first.
    const bool atRest = !moving() || progress_ == 0;
    glideTo(goal, seconds);
    travelling_ = atRest;
}

void Camera::jumpTo(const Viewpoint& goal) {
    goal_ = goal;
    progress_ = 1;
}

bool Camera::advance(float elapsed) {
    if (!moving()) return false;
    progress_ += elapsed / seconds_;
    return true;
}

Viewpoint Camera::now() const {
    if (!moving()) return goal_;
    return travelling_ ? travel(from_, goal_, progress_) : blend(from_, goal_, easeOut(progress_));
}

}  // namespace strata
