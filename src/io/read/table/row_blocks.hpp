#pragma once

#include "io/read/table/numbered_rows.hpp"
#include "io/read/table/table.hpp"

/// Reads a large table on all cores. Blocks of text are divided into cells, and the cells are looked up or
/// parsed. Only what depends on the order of the rows, such as numbering new nodes and all messages, is then
/// done row by row.
namespace strata::io {

/// What to work out ahead for the cells of a column. At most one is set.
struct ColumnLookup {
    const NodeIndex* nodes = nullptr;
    const StringTable* values = nullptr;
    const WeightCells* weights = nullptr;
};

using CellRow = std::span<const Cell>;

struct RowReader {
    /// By column. It is asked again before each round of blocks, and no row is read during a look-up.
    std::function<std::vector<ColumnLookup>()> lookups;
    std::function<void(CellRow)> visit;
    /// If set, it takes its kind of row in place of `visit`.
    std::optional<NumberedRows> numbered;
};

/// Reads the same rows as `table.forEachRow`, with the same messages.
void forEachRowInBlocks(const Table& table, std::size_t first, const RowReader& reader);

}  // namespace strata::io
