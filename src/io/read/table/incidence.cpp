// A matrix whose rows are one kind of node and whose columns are another, such as people by clubs.
#include <algorithm>
#include <cmath>

#include "io/read/table/numbers.hpp"
#include "io/read/table/readers.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Spreadsheets often mark a membership with a cross.
bool isCrossMark(std::string_view cell) {
    return cell == "x" || cell == "X";
}

/// The entries of the sample, by kind.
struct EntryCounts {
    std::size_t zeros = 0;
    std::size_t ones = 0;
    std::size_t larger = 0;
    std::size_t others = 0;

    EntryCounts(std::span<const Table::Row> rows, std::size_t firstColumn, std::size_t width) {
        for (const Table::Row& row : rows) {
            others += row.cells.size() > width ? 1 : 0;
            for (std::size_t column = firstColumn; column < width && others == 0; ++column) {
                const std::string_view cell = row[column];
                const double entry = isMissingValue(cell) ? 0
                                     : isCrossMark(cell)  ? 1
                                                          : parseNumber(cell).value_or(-1);
                ++(entry == 0                                ? zeros
                   : entry == 1                              ? ones
                   : entry > 1 && entry == std::floor(entry) ? larger
                                                             : others);
            }
        }
    }
    [[nodiscard]] bool areBinary() const { return others == 0 && larger == 0 && zeros > 0 && ones > 0; }
    [[nodiscard]] bool areSparseCounts() const {
        return others == 0 && zeros * 3 >= ones + larger && ones + larger > 0;
    }
};

bool areDistinctCells(std::span<const std::string> cells) {
    StringTable distinct;
    for (const std::string& cell : cells) distinct.intern(cell);
    return distinct.size() == cells.size();
}

/// Where the names are.
struct IncidenceShape {
    /// From the column names, or from the first entries, on.
    std::span<const Table::Row> rows;
    bool hasRowNames;
    bool hasColumnNames;
    std::vector<std::string> columnNames;
    std::string corner;

    explicit IncidenceShape(const Table& table) : rows(table.sample()) {
        while (rows.size() > 2 && rows[0].cells.size() == 1 && !looksLikeNumber(rows[0][0]))
            rows = rows.subspan(1);
        const std::vector<std::string>& top = rows[0].cells;
        const auto isBit = [](std::string_view cell) { return isOneOf(cell, {"0", "1", "x", ""}); };
        const auto isNumber = [](std::string_view cell) { return looksLikeNumber(cell); };
        hasColumnNames =
            top[0].empty() || (!looksLikeNumber(top[0]) && !std::all_of(top.begin() + 1, top.end(), isBit) &&
                               (areDistinctCells(top) || std::none_of(top.begin() + 1, top.end(), isNumber)));
        hasRowNames = hasColumnNames || !looksLikeNumber(top[0]);
        if (!hasColumnNames) return;
        // R leaves out the corner.
        const bool hasCorner = rows.size() < 2 || rows[1].cells.size() != top.size() + 1;
        if (hasCorner) corner = top[0];
        columnNames.assign(top.begin() + (hasCorner ? 1 : 0), top.end());
    }

    [[nodiscard]] std::span<const Table::Row> entryRows() const {
        return rows.subspan(hasColumnNames ? 1 : 0);
    }
    [[nodiscard]] std::size_t firstColumn() const { return hasRowNames ? 1 : 0; }
    [[nodiscard]] std::size_t columnCount() const {
        if (hasColumnNames) return columnNames.size();
        return std::ranges::max(rows, {}, [](const Table::Row& row) { return row.cells.size(); })
                   .cells.size() -
               firstColumn();
    }
};

}  // namespace

bool looksLikeIncidenceMatrix(const Table& table) {
    const IncidenceShape shape(table);
    const auto rows = shape.entryRows();
    const std::size_t columns = shape.columnCount();
    if (rows.size() < 2 || columns < 2) return false;
    const EntryCounts entries(rows, shape.firstColumn(), shape.firstColumn() + columns);
    if (!shape.hasColumnNames && !entries.areBinary()) return false;
    if (!shape.hasRowNames) return columns >= 4 && rows.size() >= 3;

    StringTable names;
    for (const Table::Row& row : rows) names.intern(row[0]);
    const auto describesNode = [](const std::string& cell) { return namesMeasurement(ColumnName(cell)); };
    if (names.size() < rows.size() || std::ranges::any_of(shape.columnNames, describesNode)) return false;
    const bool namedByText = !holdsNumbers(rows, 0);
    if (entries.areBinary())
        return columns >= 3 || (namedByText && shape.hasColumnNames && !findEndColumns(shape.rows[0].cells));
    return entries.areSparseCounts() && columns >= 3 && namedByText && !findEndColumns(shape.rows[0].cells);
}

void readIncidenceMatrix(const Table& table, GraphBuilder& builder) {
    Input& input = table.input();
    const IncidenceShape shape(table);
    if (shape.entryRows().empty())
        input.fail("there are the column names of a matrix, but no rows below them");
    if (shape.rows.size() < table.sample().size()) input.warn("The title above the matrix was skipped");
    NodeSides sides;
    const auto nodeOf = [&](std::string_view name, NodeSides::Side side) {
        if (name.empty())
            input.fail("a {} of the matrix has no name", side == NodeSides::Source ? "row" : "column");
        if (isTotalName(name)) input.warnEach("Rows and columns of totals, skipped");
        const NodeId node = isTotalName(name) ? NodeId() : builder.node(name);
        if (node.valid()) sides.mark(node, side);
        return node;
    };
    std::vector<NodeId> columns;
    for (std::size_t column = 0, count = shape.columnCount(); column < count; ++column)
        columns.push_back(
            nodeOf(shape.hasColumnNames ? shape.columnNames[column] : std::to_string(column + 1),
                   NodeSides::Target));

    WeightCells weights(input, builder);
    const bool weighted = input.options().weight != "none";
    std::size_t row = 0;
    table.forEachRow(table.sample().size() - shape.entryRows().size(), [&](const Cells& cells) {
        const auto entries = std::span(cells).subspan(shape.firstColumn());
        if (entries.size() > columns.size())
            input.fail(
                "this row does not fit a matrix of {} columns; for a list of edges use --format edge-list",
                columns.size());
        const NodeId source =
            nodeOf(shape.hasRowNames ? std::string(cells[0]) : std::to_string(++row), NodeSides::Source);
        for (std::size_t column = 0; column < entries.size() && source.valid(); ++column) {
            const std::string_view entry = entries[column];
            if (!columns[column].valid() || entry == "0") continue;
            const double weight =
                isCrossMark(entry) ? 1 : weights.parse(entry, builder.edges().size()).value_or(0);
            if (weight == 0) continue;
            builder.addEdge(source, columns[column], true);
            if (weighted) builder.setWeight(weight);
        }
    });
    if (weighted) weights.finish(table.dialect().separator);
    if (!askedBipartite(input).value_or(true))
        return input.note("A matrix: edges run from row to column (see --format)");
    const std::string rowKind = kindName(ColumnName(shape.corner));
    builder.separateKinds(sides, {rowKind.empty() || rowKind == "column" ? "row" : rowKind, "column"});
    input.note(
        "A matrix of two kinds of node: edges run from row to column. If the columns describe the rows, use "
        "--format node-table");
}

}  // namespace strata::io
