#pragma once

#include "cluster/community/moves.hpp"
#include "graph/quotient.hpp"

namespace strata::community {

/// Leiden's refinement: within each community, a vertex that is still alone joins the neighbouring piece
/// where it gains most. Pieces of one community get consecutive numbers, so the coarser graph has locality.
Partition refined(const ModularityGraph& network, std::span<const Vertex> order, const Partition& communities,
                  const Progress& progress);

}  // namespace strata::community
