#pragma once

#include "base/progress.hpp"
#include "geometry/polygon.hpp"
#include "layout/outline/drawing.hpp"

namespace strata::outline {

/// A cell for each disc that is `wanted`: the disc, cut back where it meets others so that no two cells
/// overlap and each holds only its own centre. The other cells are empty. About O(n log n).
std::vector<Polygon> cellsOfDiscs(std::span<const EntryDisc> discs, const std::vector<bool>& wanted,
                                  const Progress& progress);

}  // namespace strata::outline
