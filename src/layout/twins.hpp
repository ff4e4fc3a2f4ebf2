#pragma once

#include "geometry/polygon.hpp"
#include "graph/ids.hpp"

namespace strata {

/// Sets nodes that share a spot on a small sunflower around it. Empty when no two do.
IdVector<NodeId, Point> spreadTwins(const IdVector<NodeId, Point>& positions);

}  // namespace strata
