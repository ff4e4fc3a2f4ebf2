#include "scene/view/detail_budget.hpp"

#include <algorithm>
#include <cmath>

namespace strata {
namespace {

/// As many whole refreshes as fit in 20 ms, and at least one: a frame that is ready sooner is shown no
/// sooner.
float allowedSeconds(float refreshSeconds) {
    constexpr float kSmoothSeconds = 1.0F / 50;
    if (!(refreshSeconds > 0)) return kSmoothSeconds;
    return refreshSeconds * std::max(std::floor(kSmoothSeconds / refreshSeconds), 1.0F);
}

}  // namespace

bool DetailBudget::advance(float elapsed, bool moving) {
    constexpr float kRisePerSecond = 8;
    moving_ = moving;
    const float goal = moving ? affordable_ : 1;
    if (now_ == goal) return false;
    now_ = goal < now_ ? goal : std::min(goal, now_ * std::exp(std::min(elapsed, 10.0F) * kRisePerSecond));
    return true;
}

void DetailBudget::measured(float workSeconds, float refreshSeconds) {
    constexpr float kMinimum = 0.08F;
    // Between these two loads the detail stays as it is, so that it does not flicker. The upper one is over 1
    // because some drivers wait for the display inside a draw call, which makes every frame last one refresh.
    constexpr float kRaiseBelow = 0.75F;
    constexpr float kLowerAbove = 1.05F;
    if (!moving_) return;
    recent_[frames_++ % recent_.size()] = workSeconds;
    auto sorted = recent_;
    std::ranges::sort(sorted);
    const float load = sorted[1] / allowedSeconds(refreshSeconds);
    if (load > kLowerAbove) affordable_ = std::max(affordable_ * std::max(0.95F / load, 0.85F), kMinimum);
    if (load < kRaiseBelow) affordable_ = std::min(affordable_ * 1.03F, 1.0F);
}

}  // namespace strata
