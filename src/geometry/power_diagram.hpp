#pragma once

#include <span>
#include <vector>

#include "geometry/polygon.hpp"

namespace strata {

/// Divides a region into round cells, with areas in proportion to the weights, arranged as the distinct
/// `starts` within it are. It relaxes a power diagram: each round moves the sites to their centroids (Lloyd,
/// 1982) and takes one damped Newton step on their powers (Kitagawa, Mérigot and Thibert, 2019).
/// A round costs cells². Empty if the areas do not converge.
std::vector<Polygon> powerCells(const Polygon& region, std::span<const float> weights,
                                std::span<const Point> starts, int rounds);

}  // namespace strata
