#pragma once

#include "io/read/build/builder.hpp"
#include "io/read/table/table.hpp"

/// Most large tables are rows of two node numbers and perhaps a weight. Such rows are parsed on all cores.
namespace strata::io {

/// Which rows need none of the table reader's rules, and so cannot give a warning or an error.
struct PlainRowRules {
    bool mayHaveWeight = false;
    bool mustHaveWeight = false;
    /// Whether a point in a weight is known to be the decimal mark. It may become true while rows are read.
    std::function<bool()> pointIsDecimal;
};

/// As `table.forEachRow(first, visit)`, except that runs of plain rows go straight to the builder, in the
/// file's order. The graph and all messages are the same as if `visit` had added those edges.
void readRowsInBlocks(const Table& table, std::size_t first, const PlainRowRules& rules, bool directed,
                      GraphBuilder& builder, const std::function<void(const Cells&)>& visit);

}  // namespace strata::io
