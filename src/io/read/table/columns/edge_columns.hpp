#pragma once

#include "io/read/table/columns/node_kinds.hpp"

namespace strata::io {

/// What the columns of an edge table mean.
struct EdgeColumns {
    EndColumns ends;
    Column weight;
    /// Holds "directed" or "undirected" for each row, as in Gephi's tables.
    Column direction;
    /// Such as "Source Label" and "Target Label".
    std::optional<EndColumns> labels;
    KindVerdict verdict = KindVerdict::One;
    NodeKinds kinds;
    /// Under `--cell-separator`: no source has two rows, so the other cells describe it and not its edges.
    bool rowsAreNodes = false;
    /// Other readings that came close, and the flags that give them.
    std::vector<std::string> warnings;
};

/// Takes what the options name, and scores each pair of the other columns by their names and their cells.
/// Fails if no two columns can be the ends.
EdgeColumns chooseEdgeColumns(const Table& table, const Header& header);

}  // namespace strata::io
