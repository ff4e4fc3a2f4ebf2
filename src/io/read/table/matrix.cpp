#include <algorithm>

#include "io/read/table/numbers.hpp"
#include "io/read/table/readers.hpp"
#include "io/read/text/scan.hpp"
#include "io/read/text/unicode.hpp"

namespace strata::io {
namespace {

bool isMatrixEntry(std::string_view cell) {
    return cell == "0" || isMissingValue(cell) || looksLikeNumber(cell);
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
        const bool hasColumnNames =
            top[0].empty() || cornerLeftOut ||
            !std::ranges::all_of(std::span(top.cells).subspan(1), isMatrixEntry) ||
            (hasRowNames && top[1] == second[0]) ||
            (top.cells.size() > 2 && DefaultNames(top.cells).count == top.cells.size() &&
             (rows.size() == top.cells.size() + 1 || !table.isSampleWhole()));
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

/// Finds the column that a row's name stands for, although a header may be in capitals or altered by R.
class ColumnsByName {
public:
    explicit ColumnsByName(std::span<const std::string> names) {
        for (std::size_t column = 0; column < names.size(); ++column) {
            if (folded_.intern(foldedText(names[column])) == columns_.size()) columns_.push_back(column);
        }
    }

    [[nodiscard]] Column find(std::string_view rowName) const {
        const std::string folded = foldedText(rowName);
        std::string dotted = folded;
        std::ranges::replace_if(
            dotted, [](char c) { return isAscii(c) && !isLetter(c) && !isDigit(c) && c != '_'; }, '.');
        const bool numbered = !folded.empty() && isDigit(folded[0]);
        for (const std::string& name :
             {folded, numbered ? 'x' + dotted : dotted, numbered ? 'v' + folded : folded}) {
            if (const std::uint32_t found = folded_.find(name); found != kNoIndex) return columns_[found];
        }
        return std::nullopt;
    }

private:
    StringTable folded_;
    std::vector<std::size_t> columns_;
};

/// Mostly numbers, in rows that are mostly named like the columns. One bad cell is then an error in a matrix,
/// and not a reason to read it as something else.
bool looksLikeNamedMatrix(const MatrixShape& shape) {
    const auto rows = shape.entryRows();
    const bool isLongFrame =
        DefaultNames(shape.columnNames) && parseCount(rows.back()[0]) && rows.size() > shape.size;
    if (isLongFrame) return false;
    const ColumnsByName columns(shape.columnNames);
    StringTable matched;
    std::size_t entries = 0;
    std::size_t numbers = 0;
    for (const Table::Row& row : rows) {
        if (columns.find(row[0])) matched.intern(row[0]);
        entries += row.cells.size() - 1;
        numbers += std::ranges::count_if(std::span(row.cells).subspan(1), isMatrixEntry);
    }
    if (numbers * 3 <= entries * 2) return false;
    // An empty corner above other names is a matrix between two kinds of node; above numbers, a data frame.
    const bool twoKinds =
        shape.rows[0][0].empty() && !rows[0][0].empty() && !holdsNumbers(rows, 0) && numbers == entries &&
        std::ranges::none_of(shape.columnNames,
                             [](const std::string& name) { return namesMeasurement(ColumnName(name)); });
    return twoKinds || std::size_t{matched.size()} * 3 >= rows.size() * 2;
}

/// The nodes of a matrix's columns, and of the rows that go by their names.
class MatrixNodes {
public:
    MatrixNodes(const Table& table, const MatrixShape& shape, std::size_t firstRow, GraphBuilder& builder)
        : input_(table.input()), builder_(builder), byName_(shape.columnNames) {
        for (const std::string& name : shape.columnNames) addColumn(name);
        if (shape.hasRowNames && shape.columnNames.empty())
            table.forEachRow(firstRow, [&](const Cells& cells) { addColumn(cells[0]); });
        while (columns_.size() < shape.size) addColumn(std::to_string(columns_.size() + 1));
    }

    /// Invalid for a column of totals.
    [[nodiscard]] std::span<const NodeId> columns() const { return columns_; }

    /// Invalid for a row of totals.
    NodeId row(std::string_view name) {
        if (name.empty()) input_.fail("a row of the matrix has no name");
        if (isTotalName(name)) return skipTotals();
        if (const NodeId same = builder_.find(name); same.valid()) return same;
        if (const Column similar = byName_.find(name)) return columns_[*similar];
        input_.warnEach("Rows of the matrix that name no column, read as further nodes", name);
        return builder_.node(name);
    }

private:
    NodeId skipTotals() {
        input_.warnEach("Rows and columns of totals, skipped");
        return {};
    }

    void addColumn(std::string_view name) {
        if (name.empty()) input_.fail("a column of the matrix has no name");
        columns_.push_back(isTotalName(name) ? skipTotals() : builder_.node(name));
    }

    Input& input_;
    GraphBuilder& builder_;
    ColumnsByName byName_;
    std::vector<NodeId> columns_;
};

}  // namespace

bool looksLikeMatrix(const Table& table) {
    const MatrixShape shape(table);
    const auto rows = shape.entryRows();
    const auto ends = findEndColumns(shape.columnNames);
    if (shape.size < 2 || (ends && ends->directed)) return false;
    // Only an empty corner shows a matrix that is cut short this early.
    if (rows.size() < 2)
        return shape.rows[0][0].empty() && (rows.empty() || (shape.size > 2 && looksLikeNamedMatrix(shape)));
    if (shape.hasRowNames && !shape.columnNames.empty()) return looksLikeNamedMatrix(shape);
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
    const bool square = table.isSampleWhole() ? rows.size() == shape.size : rows.size() < shape.size;
    return square && even && shape.size >= 3 &&
           (zeroDiagonal || binary || (shape.size >= 6 && shape.columnNames.empty()));
}

bool hasTwoKinds(const Table& table) {
    const MatrixShape shape(table);
    if (!shape.hasRowNames || shape.columnNames.empty()) return false;
    const auto rows = shape.entryRows();
    const ColumnsByName columns(shape.columnNames);
    const auto matched = std::ranges::count_if(
        rows, [&](const Table::Row& row) { return columns.find(row[0]) || isTotalName(row[0]); });
    return matched * 2 < std::ssize(rows) || (matched < std::ssize(rows) && holdsNumbers(rows, 0));
}

void readMatrix(const Table& table, GraphBuilder& builder) {
    Input& input = table.input();
    const MatrixShape shape(table);
    const std::size_t firstRow = table.sample().size() - shape.entryRows().size();
    if (shape.entryRows().empty())
        input.fail("there are the column names of a matrix, but no rows below them");
    if (shape.rows.size() < table.sample().size()) input.warn("The title above the matrix was skipped");

    MatrixNodes nodes(table, shape, firstRow, builder);
    const auto columns = nodes.columns();
    WeightCells weights(input, builder);
    std::size_t row = 0;
    table.forEachRow(firstRow, [&](const Cells& cells) {
        const auto entries = std::span(cells).subspan(shape.firstColumn());
        if (entries.size() > columns.size() || (!shape.hasRowNames && row == columns.size()))
            input.fail(
                "this row does not fit a matrix of {} columns; for a list of edges use --format edge-list",
                columns.size());
        const NodeId source = shape.hasRowNames ? nodes.row(cells[0]) : columns[row];
        ++row;
        for (std::size_t column = 0; column < entries.size() && source.valid(); ++column) {
            if (!columns[column].valid()) continue;
            if (!isMatrixEntry(entries[column]))
                input.fail("the matrix's entry {} is not a finite number", quote(entries[column]));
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
    if (row < columns.size() && builder.nodeCount() == columns.size())
        input.warn(fmt::format("The matrix has rows for only {} of its {} columns; is it cut short?", row,
                               columns.size()));
    if (input.options().weight != "none") weights.finish(table.dialect().separator);
    input.note(builder.mergeIfSymmetric()
                   ? "A symmetric matrix: each pair is one undirected edge (see --format)"
                   : "A matrix: edges run from row to column (see --format)");
}

}  // namespace strata::io
