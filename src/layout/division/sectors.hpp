#pragma once

#include "base/progress.hpp"
#include "layout/division/family.hpp"

namespace strata::division {

/// Cells on a ring around the region's middle, in an order that cuts crossings. Each is a sector with its tip
/// cut off, so that it is not much longer than wide. Areas roughly follow the weights. Many children share
/// sectors, as round cells.
std::vector<Polygon> sectorCells(const Family& family, const Polygon& region, const Progress& progress);

}  // namespace strata::division
