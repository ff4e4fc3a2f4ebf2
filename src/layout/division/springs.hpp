#pragma once

#include "layout/division/siblings.hpp"

namespace strata::division {

/// Rough positions for up to `kMostParticles` siblings, in about the region's shape. Linked children are near
/// each other, move towards their neighbours outside, and stay near their previous positions. Each attempt
/// has another random start.
std::vector<Point> sketchBySprings(const Siblings& siblings, const Polygon& region, int attempt);

/// The same picture, evened out until the children fill the region, half their spacing away from its border.
std::vector<Point> spreadBySprings(const Siblings& siblings, const Polygon& region);

}  // namespace strata::division
