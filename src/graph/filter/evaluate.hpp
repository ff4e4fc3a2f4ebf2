#pragma once

#include <functional>

#include "graph/columns/column_store.hpp"
#include "graph/filter/expression.hpp"
#include "graph/subgraph.hpp"

namespace strata {

/// Gives the column of a name. Throws Error if it cannot.
using ColumnSource = std::function<std::shared_ptr<const Column>(std::string_view name)>;

/// Throws Error, with the position, if the expression names a column or a node that the graph lacks. It
/// computes no column, and so cannot tell whether a value suits its column's type.
void checkNames(const Expression& expression, const Graph& graph, RowKind rows);

/// Throws Error, with the position, if a value does not suit its column. It reads no row of the columns.
void checkValues(const Expression& expression, const ColumnSource& columns);

/// Which of the graph's nodes or edges pass. A comparison with a missing value is false. Throws Error, with
/// the position. Linear in the rows for each comparison.
RowMask evaluate(const Expression& expression, const Graph& graph, RowKind rows, const ColumnSource& columns,
                 const Progress& progress);

/// The least and the greatest number of the column that a comparison's value stands for. They differ for a
/// period such as "2004-05". Throws Error if the value is not of the column's type, which may not be text.
std::pair<double, double> valueRange(const Expression& comparison, const Column& column);

}  // namespace strata
