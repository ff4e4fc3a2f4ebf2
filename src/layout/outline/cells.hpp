#pragma once

#include "base/progress.hpp"
#include "geometry/polygon.hpp"
#include "layout/outline/rings.hpp"

namespace strata::outline {

/// The disc of each spot that is `wanted`, cut back where it meets other spots so that no two overlap and
/// each holds its own centre alone. The other cells are empty. About O(n log n).
std::vector<Polygon> cellsOfSpots(std::span<const Spot> spots, const std::vector<bool>& wanted,
                                  const Progress& progress);

}  // namespace strata::outline
