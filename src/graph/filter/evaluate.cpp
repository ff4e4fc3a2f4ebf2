#include "graph/filter/evaluate.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "base/text_match.hpp"
#include "graph/columns/dates.hpp"
#include "graph/lookup.hpp"

namespace strata {
namespace {

/// Gives any Error of the work a position.
auto atCharacter(std::size_t character, auto&& work) {
    try {
        return work();
    } catch (const Error& error) {
        failInExpression(character, error.what());
    }
}

/// `order` is negative if the cell is less than the value, 0 if it is equal, and else positive.
bool satisfies(int order, Comparison comparison) {
    switch (comparison) {
        case Comparison::NotEqual: return order != 0;
        case Comparison::Less: return order < 0;
        case Comparison::LessOrEqual: return order <= 0;
        case Comparison::Greater: return order > 0;
        case Comparison::GreaterOrEqual: return order >= 0;
        default: return order == 0;
    }
}

/// A cell that keeps a column from being numbers.
std::string_view exampleOfText(const Attribute& cells) {
    for (std::uint32_t code = 0; code < cells.values.size(); ++code) {
        if (!parseNumber(cells.values[code]) && !marksMissing(cells.values[code])) return cells.values[code];
    }
    return cells.values.size() > 0 ? cells.values[0] : "";
}

RowMask compareText(const Expression& test, const Column& column, std::size_t rowCount) {
    const Attribute& cells = *column.cells;
    const bool contains = test.comparison == Comparison::Contains;
    const bool orders =
        !contains && test.comparison != Comparison::Equal && test.comparison != Comparison::NotEqual;
    if (orders && !test.quoted) {
        failInExpression(test.valueAt,
                         fmt::format("'{}' holds text, such as '{}', so it is compared with text in quotes",
                                     column.name, truncated(exampleOfText(cells), 40)));
    }
    if (rowCount == 0) return {};
    const std::string part = folded(test.value);
    RowMask byCode(cells.values.size());
    for (std::uint32_t code = 0; code < byCode.size(); ++code) {
        const std::string_view cell = cells.values[code];
        byCode[code] = contains ? folded(cell).find(part) != std::string::npos
                                : satisfies(cell.compare(test.value), test.comparison);
    }
    RowMask passed(rowCount);
    for (std::size_t row = 0; row < rowCount; ++row)
        passed[row] = !column.isMissing(row) && byCode[cells.code(row)];
    return passed;
}

RowMask compareRows(const Expression& test, const Column& column, std::size_t rowCount) {
    if (column.type == ColumnType::Text) return compareText(test, column, rowCount);
    RowMask passed(rowCount);
    if (test.comparison == Comparison::Contains) {
        const std::string part = folded(test.value);
        for (std::size_t row = 0; row < rowCount; ++row)
            passed[row] = !column.isMissing(row) && folded(column.shown(row)).find(part) != std::string::npos;
        return passed;
    }
    const auto [least, greatest] = valueRange(test, column);
    for (std::size_t row = 0; row < rowCount; ++row) {
        const double number = column.numbers[row];
        passed[row] = !std::isnan(number) && satisfies(number < least      ? -1
                                                       : number > greatest ? 1
                                                                           : 0,
                                                       test.comparison);
    }
    return passed;
}

/// Whether the file writes a column of dates as numbers. Only then can a number stand for one of them.
bool holdsUnixTimes(const Column& column) {
    const StringTable& cells = column.cells->values;
    for (std::uint32_t code = 0; code < cells.size(); ++code) {
        if (!marksMissing(cells[code])) return !parsePeriod(cells[code]);
    }
    return false;
}

NodeId startNode(const Expression& within, const Graph& graph, RowKind rows) {
    if (rows == RowKind::Edges)
        failInExpression(within.valueAt, "'within' chooses nodes, so it belongs in the node filter");
    return atCharacter(within.valueAt, [&] { return findNode(graph, within.value); });
}

RowMask withinHops(const Adjacency& graph, Vertex start, std::uint32_t hops) {
    RowMask reached(graph.vertexCount());
    reached[start] = true;
    for (std::vector<Vertex> front{start}; hops > 0 && !front.empty(); --hops) {
        for (const Vertex v : std::exchange(front, {})) {
            for (const Arc arc : graph[v]) {
                if (reached[arc.to]) continue;
                reached[arc.to] = true;
                front.push_back(arc.to);
            }
        }
    }
    return reached;
}

}  // namespace

std::pair<double, double> valueRange(const Expression& comparison, const Column& column) {
    const std::string& value = comparison.value;
    if (column.type == ColumnType::Date) {
        if (const auto period = parsePeriod(value))
            return {period->begin, std::nextafter(period->end, -INFINITY)};
    }
    std::optional<double> number = parseNumber(value);
    if (column.type == ColumnType::Date && column.cells && !holdsUnixTimes(column)) number.reset();
    if (column.type == ColumnType::Boolean && equalIgnoringCase(value, "true")) number = 1;
    if (column.type == ColumnType::Boolean && equalIgnoringCase(value, "false")) number = 0;
    if (number) return {*number / column.unitsPerSecond, *number / column.unitsPerSecond};
    const char* const holds = column.type == ColumnType::Date      ? "dates, such as \"2004-05-17\""
                              : column.type == ColumnType::Boolean ? "true and false"
                                                                   : "numbers";
    failInExpression(comparison.valueAt, fmt::format("'{}' holds {}, and '{}' is not one", column.name, holds,
                                                     truncated(value, 40)));
}

void checkNames(const Expression& expression, const Graph& graph, RowKind rows) {
    if (expression.kind == Expression::Kind::Within) startNode(expression, graph, rows);
    if (expression.kind == Expression::Kind::Compare)
        atCharacter(expression.columnAt, [&] { return requireColumn(graph, rows, expression.column); });
    for (const Expression& operand : expression.operands) checkNames(operand, graph, rows);
}

void checkValues(const Expression& expression, const ColumnSource& columns) {
    for (const Expression& operand : expression.operands) checkValues(operand, columns);
    if (expression.kind != Expression::Kind::Compare) return;
    compareRows(expression, *atCharacter(expression.columnAt, [&] { return columns(expression.column); }), 0);
}

RowMask evaluate(const Expression& expression, const Graph& graph, RowKind rows, const ColumnSource& columns,
                 const Progress& progress) {
    using Kind = Expression::Kind;
    progress.throwIfCancelled();
    const std::size_t rowCount = rows == RowKind::Nodes ? graph.nodeCount() : graph.edges.size();
    if (expression.kind == Kind::Within)
        return withinHops(graph.adjacency, startNode(expression, graph, rows).index, expression.hops);
    if (expression.kind == Kind::Compare) {
        const auto column = atCharacter(expression.columnAt, [&] { return columns(expression.column); });
        return compareRows(expression, *column, rowCount);
    }
    // One operand with this result decides the row.
    const bool deciding = expression.kind == Kind::Or;
    RowMask passed(rowCount, !deciding);
    for (const Expression& operand : expression.operands) {
        const RowMask part = evaluate(operand, graph, rows, columns, progress);
        for (std::size_t row = 0; row < rowCount; ++row) {
            if (part[row] == deciding) passed[row] = deciding;
        }
    }
    if (expression.kind == Kind::Not) passed.flip();
    return passed;
}

}  // namespace strata
