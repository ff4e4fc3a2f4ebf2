#pragma once

#include "io/read/build/node_index.hpp"
#include "io/read/table/numbers.hpp"

namespace strata::io {

/// A short cut for the rows that the largest tables consist of: two node numbers and perhaps a weight, which
/// can give no message. It makes no cells, and so is several times faster.
struct NumberedRows {
    char separator;
    const NodeIndex& nodes;
    /// Null if a row may not have a weight.
    const WeightCells* weights;
    bool mustHaveWeight;
    /// Adds the edges of a run of such rows. If it returns false, they are visited as other rows are.
    std::function<bool(std::span<const NumberedEdge>)> add;

    /// Parses the run of such rows that the text begins with, and returns its length in bytes. The text must
    /// end with a line feed or before a NUL.
    std::size_t parse(std::string_view text, std::vector<NumberedEdge>& edges) const;
};

}  // namespace strata::io
