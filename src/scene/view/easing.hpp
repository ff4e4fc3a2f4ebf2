#pragma once

#include <algorithm>

namespace strata {

/// How long a change takes to show.
inline constexpr float kGlideSeconds = 0.4F;

/// 0 up to `low`, 1 from `high`, and smooth between.
inline float smoothStep(float low, float high, float x) {
    const float t = std::clamp((x - low) / (high - low), 0.0F, 1.0F);
    return t * t * (3 - 2 * t);
}

/// Starts at speed, so that a glide which is retargeted every frame still moves.
inline float easeOut(float t) {
    const float left = 1 - std::clamp(t, 0.0F, 1.0F);
    return 1 - left * left * left;
}

/// A value that glides to its goal from wherever it was.
template <class Value>
class Eased {
public:
    explicit Eased(Value value = Value(0), float seconds = kGlideSeconds)
        : from_(value), goal_(value), seconds_(seconds) {}

    void glideTo(Value goal) {
        if (goal == goal_) return;
        from_ = now();
        goal_ = goal;
        progress_ = 0;
    }
    void jumpTo(Value goal) { *this = Eased(goal, seconds_); }
    /// Returns whether it moved.
    bool advance(float elapsed) {
        if (progress_ >= 1) return false;
        progress_ += elapsed / seconds_;
        return true;
    }

    [[nodiscard]] Value now() const {
        return progress_ >= 1 ? goal_ : from_ + (goal_ - from_) * easeOut(progress_);
    }
    [[nodiscard]] Value goal() const { return goal_; }

private:
    Value from_;
    Value goal_;
    float seconds_;
    float progress_ = 1;
};

}  // namespace strata
