#pragma once

#include <algorithm>
#include <cmath>

#include "scene/view/easing.hpp"

namespace strata {

/// The share of fine detail that a frame draws. Lowers the detail during motion until a frame takes under
/// 20 ms, and raises it to 1 at rest.
class DetailBudget {
public:
    /// Returns whether the picture changes.
    bool advance(float elapsed, bool moving) {
        moving_ = moving;
        const float goal = moving ? affordable_ : 1;
        if (now_ == goal) return false;
        now_ = goal < now_ ? goal : std::min(goal, now_ * std::exp(std::min(elapsed, 10.0F) * 8));
        return true;
    }

    void measured(float frameSeconds) {
        constexpr float kTargetSeconds = 1.0F / 50;
        constexpr float kMinimum = 0.08F;
        if (moving_)
            affordable_ = std::clamp(affordable_ * std::clamp(kTargetSeconds / frameSeconds, 0.85F, 1.04F),
                                     kMinimum, 1.0F);
    }

    [[nodiscard]] float now() const { return now_; }

private:
    float now_ = 1;
    float affordable_ = 1;
    bool moving_ = false;
};

}  // namespace strata
