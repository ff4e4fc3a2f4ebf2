#pragma once

#include <vector>

#include "cluster/embedding/embedding.hpp"

namespace strata {

/// The distance matrix of the embedded points, ordered so that clusters show as blocks on the diagonal.
struct Vat {
    /// The node of each row and column: all of them, or an even sample.
    std::vector<NodeId> order;
    /// Row by row; 255 is the longest distance.
    std::vector<std::uint8_t> distances;
};

/// Visual assessment of cluster tendency (Bezdek and Hathaway, 2002): the rows come in the order in which
/// Prim's algorithm reaches them from one end of the longest distance. O(rows x rows).
Vat computeVat(const Embedding& points, std::uint32_t mostRows);

}  // namespace strata
