#include <algorithm>

#include "io/table/numbers.hpp"
#include "io/table/readers.hpp"
#include "io/text/scan.hpp"

namespace strata::io {
namespace {

bool isMatrixEntry(std::string_view cell) {
    return isMissingValue(cell) || looksLikeNumber(cell);
}

/// Which sides of a matrix carry names.
struct MatrixShape {
    /// The rows from the names, or from the first entries, on.
    std::span<const Table::Row> rows;
    std::vector<std::string> columnNames;
    bool hasRowNames = false;
    std::size_t size = 0;

    explicit MatrixShape(const Table& table) : rows(table.sample()) {
        while (rows.size() > 2 && rows[0].cells.size() == 1 && !isMatrixEntry(rows[0][0]))
            rows = rows.subspan(1);
        const Table::Row& top = rows[0];
        const Table::Row& second = rows[std::min<std::size_t>(1, rows.size() - 1)];
        const bool cornerLeftOut = second.cells.size() == top.cells.size() + 1;
        hasRowNames = top[0].empty() || cornerLeftOut || !isMatrixEntry(second[0]) ||
                      (!isMatrixEntry(top[0]) && top[1] == second[0]);
        const bool hasColumnNames = top[0].empty() || cornerLeftOut ||
                                    !std::ranges::all_of(std::span(top.cells).subspan(1), isMatrixEntry) ||
                                    (hasRowNames && top[1] == second[0]);
        const std::size_t corner = hasRowNames && !cornerLeftOut ? 1 : 0;
        size = top.cells.size() - corner;
        if (hasColumnNames)
            columnNames.assign(top.cells.begin() + static_cast<std::ptrdiff_t>(corner), top.cells.end());
    }

    [[nodiscard]] std::span<const Table::Row> entryRows() const {
        return rows.subspan(columnNames.empty() ? 0 : 1);
    }
    [[nodiscard]] std::size_t firstColumn() const { return hasRowNames ? 1 : 0; }
};

}  // namespace

bool looksLikeMatrix(const Table& table) {
    const MatrixShape shape(table);
    const auto rows = shape.entryRows();
    const auto ends = findEndColumns(shape.columnNames);
    if (shape.size < 2 || rows.size() < 2 || (ends && ends->directed)) return false;
    bool zeroDiagonal = true;
    bool binary = true;
    bool even = true;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const auto entries = std::span(rows[row].cells).subspan(shape.firstColumn());
        if (!std::ranges::all_of(entries, isMatrixEntry)) return false;
        even = even && entries.size() == shape.size;
        zeroDiagonal = zeroDiagonal && parseNumber(rows[row][row + shape.firstColumn()]) == 0.0;
        binary = binary && std::ranges::all_of(
                               entries, [](const std::string& cell) { return cell == "0" || cell == "1"; });
    }
    if (shape.hasRowNames && !shape.columnNames.empty()) {
        const auto namesColumn = [&](const Table::Row& row) {
            return std::ranges::count(shape.columnNames, row[0]) > 0;
        };
        // An empty corner above names is a matrix between two kinds of node; above numbers, a data frame.
        return std::ranges::all_of(rows, namesColumn) ||
               (shape.rows[0][0].empty() && !rows[0][0].empty() && !holdsNumbers(rows, 0));
    }
    const bool square = table.isSampleWhole() ? rows.size() == shape.size : rows.size() < shape.size;
    return square && even && shape.size >= 3 &&
           (zeroDiagonal || binary || (shape.size >= 6 && shape.columnNames.empty()));
}

void readMatrix(const Table& table, GraphBuilder& builder) {
    Input& input = table.input();
    const MatrixShape shape(table);
    const bool namesInRowsOnly = shape.hasRowNames && shape.columnNames.empty();
    const std::size_t firstRow = table.sample().size() - shape.entryRows().size();
    if (shape.rows.size() < table.sample().size()) input.warn("The title above the matrix was skipped");

    std::vector<NodeId> columns;
    for (const std::string& name : shape.columnNames) {
        if (name.empty()) input.fail("a column of the matrix has no name");
        columns.push_back(builder.node(name));
    }
    if (namesInRowsOnly)
        table.forEachRow(firstRow, [&](const Cells& cells) { columns.push_back(builder.node(cells[0])); });
    while (columns.size() < shape.size) columns.push_back(builder.node(std::to_string(columns.size() + 1)));

    WeightCells weights(input, builder);
    std::size_t row = 0;
    table.forEachRow(firstRow, [&](const Cells& cells) {
        const auto entries = std::span(cells).subspan(shape.firstColumn());
        if (entries.size() > columns.size() || (!shape.hasRowNames && row == columns.size()))
            input.fail(
                "this row does not fit a matrix of {} columns; for a list of edges use --format edge-list",
                columns.size());
        if (shape.hasRowNames && cells[0].empty()) input.fail("a row of the matrix has no name");
        const NodeId source = shape.hasRowNames ? builder.node(cells[0]) : columns[row++];
        for (std::size_t column = 0; column < entries.size(); ++column) {
            const double weight = entries[column] == "0"
                                      ? 0
                                      : weights.parse(entries[column], builder.edges().size()).value_or(0);
            if (weight == 0) continue;
            builder.addEdge(source, columns[column], true);
            if (input.options().weight != "none") builder.setWeight(weight);
        }
    });
    if (!shape.hasRowNames && row < columns.size())
        input.fail("the matrix has {} columns but only {} rows", columns.size(), row);
    weights.finish(table.dialect().separator);
    input.note(builder.foldIfSymmetric()
                   ? "A symmetric matrix: each pair is one undirected edge (see --format)"
                   : "A matrix: edges run from row to column (see --format)");
}

}  // namespace strata::io
