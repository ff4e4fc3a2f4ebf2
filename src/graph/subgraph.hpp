#pragma once

#include <vector>

#include "graph/graph.hpp"

namespace strata {

/// For each node or each edge, whether it is chosen.
using RowMask = std::vector<bool>;

/// A copy with only the chosen nodes, and the chosen edges among them, in their order. It holds no text of
/// what is left out, and a column of text stays one. Linear.
Graph subgraph(const Graph& whole, const RowMask& nodes, const RowMask& edges);

}  // namespace strata
