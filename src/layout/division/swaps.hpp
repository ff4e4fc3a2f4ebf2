#pragma once

#include "graph/adjacency.hpp"
#include "layout/division/forces.hpp"

namespace strata::division {

/// Swaps two particles whenever that shortens their springs and follows their pulls. Forces cannot do this in
/// a full region, where particles cannot pass each other. Each of up to three sweeps costs count × (count +
/// springs).
void improveBySwaps(Particles& particles, const Adjacency& links);

}  // namespace strata::division
