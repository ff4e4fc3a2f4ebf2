#pragma once

#include "layout/division/family.hpp"

namespace strata::division {

/// Divides a rectangle into rectangles with areas in proportion to the weights. Linked children form groups,
/// and first the groups and then each group's children are squarified (Bruls, Huizing and van Wijk, 2000).
/// O(links + n log n).
std::vector<Polygon> rectangleCells(const Family& family, const Polygon& region);

}  // namespace strata::division
