#pragma once

#include "graph/adjacency.hpp"
#include "layout/division/forces.hpp"

namespace strata::division {

/// Lets two bodies trade places whenever that shortens their springs and follows their pulls. Forces cannot
/// do this in a full room, where no body can pass another. Costs count × (count + springs) for each of a few
/// sweeps.
void tradePlaces(Bodies& bodies, const Adjacency& links);

}  // namespace strata::division
