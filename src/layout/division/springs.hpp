#pragma once

#include "layout/division/family.hpp"

namespace strata::division {

/// A rough picture of a family of up to `kMostBodies`, in about the region's shape: linked children are near
/// each other, lean towards their neighbours outside, and stay near their homes. Each attempt starts from
/// other random places.
std::vector<Point> sketchBySprings(const Family& family, const Polygon& region, int attempt);

/// The same picture, evened out until the children fill the region, half their spacing away from its border.
std::vector<Point> spreadBySprings(const Family& family, const Polygon& region);

}  // namespace strata::division
