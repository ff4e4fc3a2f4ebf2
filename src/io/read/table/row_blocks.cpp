#include "io/read/table/row_blocks.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "io/read/limits.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Some whole lines of the text, parsed on the guess that the first begins a row. It may lie in a quoted cell
/// instead, but a row that begins where the true one before it ended is right in any case.
///
/// Left out are the rows that the Table has rules for, which are comments and unclosed quotes, and the last,
/// which may go on in the next block. Aligned, since each core writes to its own.
class alignas(64) RowBlock {
public:
    struct Row {
        /// Offsets in the text.
        std::size_t begin;
        std::size_t end;
        /// Its cells. For a run of numbered rows, its edges.
        std::uint32_t first;
        std::uint32_t count;
        bool isNumbered;
    };

    void parse(const Table& table, std::size_t begin, std::size_t end, std::span<const ColumnLookup> lookups,
               const std::optional<NumberedRows>& numbered) {
        rows_.clear();
        cells_.clear();
        edges_.clear();
        copies_.clear();
        pending_.clear();
        newNodes_.clear();
        const std::string_view text = table.input().text();
        for (RowSplitter splitter(text.substr(begin, end - begin), table.dialect()); !splitter.done();) {
            const std::string_view start = splitter.rest();
            const std::uint32_t firstEdge = size32(edges_);
            const std::size_t offset = end - start.size();
            if (const std::size_t length = numbered ? numbered->parse(start, edges_) : 0; length > 0) {
                rows_.push_back({offset, offset + length, firstEdge, size32(edges_) - firstEdge, true});
                splitter.skip(length);
            } else if (mayBeComment(start)) {
                splitter.skipLine();
            } else if (const Cells& cells = splitter.next();
                       !splitter.done() && splitter.quoting() != RowSplitter::Quoting::Unclosed) {
                rows_.emplace_back() = {offset, end - splitter.rest().size(), size32(cells_), size32(cells),
                                        false};
                addCells(cells, splitter.madeCopies(), lookups);
            }
        }
        finishLookups(lookups);
    }

    /// On the core that will add them, so that their cache misses overlap.
    void prefetchNewNodes() const {
        for (const auto& [cell, nodes] : newNodes_) nodes->prefetchForAdding(*cell);
    }

    [[nodiscard]] std::span<const Row> rows() const { return rows_; }
    [[nodiscard]] CellRow cellsOf(const Row& row) const { return {cells_.data() + row.first, row.count}; }
    [[nodiscard]] std::span<const NumberedEdge> edgesOf(const Row& row) const {
        return {edges_.data() + row.first, row.count};
    }

private:
    struct PendingText {
        std::size_t cell;
        const StringTable* table;
    };

    static bool mayBeComment(std::string_view text) {
        if (text[0] > '/') return false;
        while (!text.empty() && isBlank(text[0])) text.remove_prefix(1);
        return hasCommentMark(text) || text.starts_with("//");
    }

    void addCells(const Cells& cells, bool needCopies, std::span<const ColumnLookup> lookups) {
        for (std::size_t column = 0; column < cells.size(); ++column) {
            Cell& cell = cells_.emplace_back();
            cell.text = {cells[column].data(), cells[column].size()};
            if (needCopies) cell.text = copies_.emplace_back(cell.text);
            if (column < lookups.size() && !cell.text.empty()) beginLookup(cell, lookups[column]);
        }
    }

    /// For the newest cell.
    void beginLookup(Cell& cell, const ColumnLookup& lookup) {
        if (lookup.nodes != nullptr && lookup.nodes->prefetchNumbered(cell)) return;
        if (lookup.weights != nullptr)
            cell.number = lookup.weights->parseIfClear(cell.text).value_or(cell.number);
        const StringTable* table = lookup.nodes != nullptr ? &lookup.nodes->ids() : lookup.values;
        if (table == nullptr) return;
        cell.hash = StringTable::hashOf(cell.text);
        table->prefetchSlot(cell.hash);
        pending_.emplace_back() = {cells_.size() - 1, table};
    }

    void finishLookups(std::span<const ColumnLookup> lookups) {
        for (const PendingText& text : pending_) text.table->prefetchText(cells_[text.cell].hash);
        for (const PendingText& text : pending_) {
            Cell& cell = cells_[text.cell];
            cell.code = text.table->find(cell.text, cell.hash);
        }
        for (std::size_t column = 0; column < lookups.size(); ++column) {
            if (lookups[column].nodes != nullptr) findNodes(column, *lookups[column].nodes);
        }
    }

    void findNodes(std::size_t column, const NodeIndex& nodes) {
        for (const Row& row : rows_) {
            if (row.isNumbered || column >= row.count) continue;
            Cell& cell = cells_[row.first + column];
            if (cell.hasNumber()) cell.code = nodes.findNumbered(cell).index;
            if (cell.code != kNoIndex) continue;
            if (cell.hasNumber()) cell.hash = StringTable::hashOf(cell.text);
            newNodes_.emplace_back(&cell, &nodes);
        }
    }

    std::vector<Row> rows_;
    std::vector<Cell> cells_;
    std::vector<NumberedEdge> edges_;
    /// Of the cells that are no views into the text.
    std::deque<std::string> copies_;
    std::vector<PendingText> pending_;
    std::vector<std::pair<const Cell*, const NodeIndex*>> newNodes_;
};

/// Visits the rows in their order: those that a block has parsed, and the others as the Table reads them.
class RowCursor {
public:
    RowCursor(const Table& table, std::size_t offset, const RowReader& reader)
        : table_(table), offset_(offset), reader_(reader) {}

    /// Where the next row begins.
    [[nodiscard]] std::size_t offset() const { return offset_; }

    void readUpTo(std::size_t end) {
        offset_ = table_.forEachRowBetween(offset_, end, [&](const Cells& texts) {
            cells_.clear();
            for (const std::string_view text : texts) cells_.push_back({text});
            reader_.visit(cells_);
        });
    }

    void read(const RowBlock& block) {
        Input& input = table_.input();
        block.prefetchNewNodes();
        for (const RowBlock::Row& row : block.rows()) {
            if (offset_ < row.begin) readUpTo(row.begin);
            if (offset_ != row.begin) continue;
            input.moveTo(row.begin);
            if (row.isNumbered && !reader_.numbered->add(block.edgesOf(row))) continue;
            if (!row.isNumbered && row.count > 0) reader_.visit(block.cellsOf(row));
            offset_ = row.end;
        }
    }

private:
    const Table& table_;
    std::size_t offset_;
    const RowReader& reader_;
    std::vector<Cell> cells_;
};

}  // namespace

void forEachRowInBlocks(const Table& table, std::size_t first, const RowReader& reader) {
    // Few enough that their cells are still in the cache when they are visited.
    constexpr std::size_t kBlocksPerRound = 32;
    Input& input = table.input();
    const std::string_view text = input.text();
    const std::size_t blockBytes = limits::kFuzzing ? 48 : input.options().blockBytes;
    const auto blockEnd = [&](std::size_t begin) {
        return std::min(text.size() - 1, text.find('\n', begin + blockBytes)) + 1;
    };
    RowCursor cursor(table, first < table.sample().size() ? table.sample()[first].offset : text.size(),
                     reader);
    // The first rows make the attributes, and usually show the decimal mark.
    cursor.readUpTo(blockEnd(cursor.offset()));
    std::vector<RowBlock> blocks(cursor.offset() < text.size() ? kBlocksPerRound : 0);
    while (cursor.offset() < text.size()) {
        std::vector<std::size_t> bounds{cursor.offset()};
        while (bounds.size() <= blocks.size() && bounds.back() < text.size())
            bounds.push_back(blockEnd(bounds.back()));
        const std::vector<ColumnLookup> byColumn = reader.lookups();
        forEachBlock(bounds.size() - 1, 1, [&](std::size_t block, std::size_t next) {
            blocks[block].parse(table, bounds[block], bounds[next], byColumn, reader.numbered);
        });
        for (std::size_t block = 0; block + 1 < bounds.size(); ++block) cursor.read(blocks[block]);
        cursor.readUpTo(bounds.back());
    }
    input.clearPosition();
}

}  // namespace strata::io
