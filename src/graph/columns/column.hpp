#pragma once

#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include "graph/attribute.hpp"

namespace strata {

enum class ColumnType { Text, Boolean, Whole, Number, Date };

/// "text", "boolean", "integer", "number" or "date".
std::string_view nameOf(ColumnType type);

/// NA, NaN, null and the like. They stand for a missing value only in a column that is otherwise not text.
bool marksMissing(std::string_view cell);

/// How an attribute's cells are written: as its file declares if they agree, and else the narrowest type
/// that holds them all. Codes such as 007, and whole numbers that a double would round, are text. Unix
/// times are numbers here. Linear in the distinct values.
ColumnType cellTypeOf(const Attribute& attribute);
/// The same, but Unix times are dates.
ColumnType columnTypeOf(const Attribute& attribute);

/// The typed values of an attribute or a measure, one for each node or edge.
struct Column {
    std::string name;
    ColumnType type = ColumnType::Number;
    /// The file's own text. Null for a computed column.
    std::shared_ptr<const Attribute> cells;
    /// By row, and empty for text. NaN is missing, true is 1, and a date is in seconds since 1970.
    std::vector<double> numbers;
    /// For Unix times: how many of the file's units make a second.
    double unitsPerSecond = 1;
    /// How the values were estimated, if they are not exact.
    std::string caveat;

    [[nodiscard]] bool isMissing(std::size_t row) const {
        return type == ColumnType::Text ? cells->code(row) == kNoIndex : std::isnan(numbers[row]);
    }
    /// A row as the user sees it; empty if it is missing.
    [[nodiscard]] std::string shown(std::size_t row) const;
    /// Any value on this column's scale, to about three digits, for a legend or an axis.
    [[nodiscard]] std::string brief(double value) const;
};

Column typedColumn(std::shared_ptr<const Attribute> attribute, std::size_t rowCount);

/// The column as cells of text that lose no digit, for an export.
Attribute attributeOf(const Column& column);

}  // namespace strata
