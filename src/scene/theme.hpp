#pragma once

#include <array>

#include "pipeline/hues.hpp"
#include "scene/color.hpp"

namespace strata {

struct Theme {
    Color background;
    Color plane;
    Color rim;
    Color edge;
    Color text;
    Color quietText;
    Color accent;
    Color warning;
    Color panel;
    Color control;
    /// For what has no cluster or no value.
    Color neutral;
    std::array<Color, kHueCount> hues;
    std::array<Color, 5> ramp;

    [[nodiscard]] Color hue(std::size_t index) const { return hues[index % kHueCount]; }
    /// From low (0) to high (1).
    [[nodiscard]] Color onRamp(float t) const;
    /// Towards the text colour for a positive amount and towards the plane's for a negative one, up to 1.
    [[nodiscard]] Color shaded(Color color, float amount) const {
        return amount > 0 ? mix(color, text, amount) : mix(color, plane, -amount);
    }
};

/// In either theme.
inline constexpr Color kNegativeEdgeColor = rgb(0xF0323C);

const Theme& themeOf(ThemeKind kind);

}  // namespace strata
