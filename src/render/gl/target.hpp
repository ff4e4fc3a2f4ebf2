#pragma once

#include <glm/vec2.hpp>

#include "geometry/polygon.hpp"

namespace strata {

/// The pixels being drawn to, and the part of the logical picture that they show.
struct Target {
    glm::ivec2 size{0};
    float scale = 1;
    /// The logical point at the top left.
    Point origin{0};
    /// For one eye of a stereo pair: how far right it sees what is infinitely far, and how much of their
    /// saturation colours lose.
    float parallax = 0;
    float grey = 0;

    [[nodiscard]] Point toPixels(Point logical) const { return (logical - origin) * scale; }
    bool operator==(const Target&) const = default;
};

/// Whole pixels: `low` is in and `high` is out.
struct PixelBox {
    glm::ivec2 low{0};
    glm::ivec2 high{0};

    /// What a logical box covers of the target.
    static PixelBox of(const Box& box, const Target& target) {
        const auto corner = [&](Point logical) {
            return glm::ivec2(glm::clamp(target.toPixels(logical) + 0.5F, Point(0), Point(target.size)));
        };
        return {corner(box.low), corner(box.high)};
    }
    [[nodiscard]] glm::ivec2 size() const { return high - low; }
    [[nodiscard]] bool empty() const { return high.x <= low.x || high.y <= low.y; }
};

}  // namespace strata
