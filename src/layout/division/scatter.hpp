#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layout/geometry.hpp"

namespace strata::division {

/// Points that fill the unit disc evenly.
std::vector<Point> spiralInDisc(std::uint32_t count);

/// Fills the unit disc evenly with the points, however clumped they are, and keeps their order from left to
/// right and from bottom to top. O(n log n).
std::vector<Point> evenedInDisc(std::span<const Point> points);

}  // namespace strata::division
