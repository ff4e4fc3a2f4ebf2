#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/polygon.hpp"

namespace strata {

/// Moves and scales points together so that, by their weights, they spread as far as the unit disc does.
std::vector<Point> centredInDisc(std::span<const Point> points, std::span<const float> weights);

/// The unit vector at `index` golden angles. No two indices have the same direction.
Point goldenDirection(std::uint32_t index);

/// Points on Vogel's (1979) spiral, which fills the unit disc evenly.
std::vector<Point> sunflower(std::uint32_t count);

/// Fills the unit disc evenly with the points, however clumped they are, and keeps their order from left to
/// right and from bottom to top. O(n log n).
std::vector<Point> evenedInDisc(std::span<const Point> points);

}  // namespace strata
