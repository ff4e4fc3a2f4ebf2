#pragma once

#include <span>
#include <vector>

#include "layout/geometry.hpp"

namespace strata::division {

/// Turns cells that divide a region into rounder ones in about the same places, with areas in proportion to
/// the weights. It relaxes a power diagram: each round moves the sites to their centroids (Lloyd, 1982) and
/// takes one damped Newton step on their powers (Kitagawa, Mérigot and Thibert, 2019). If the areas do not
/// converge, the cells come back as they were. A round costs cells².
std::vector<Polygon> roundedCells(const Polygon& region, std::span<const float> weights,
                                  std::vector<Polygon> cells, int rounds);

}  // namespace strata::division
