#pragma once

#include <optional>

#include "io/read/table/columns/column_name.hpp"
#include "io/read/table/table.hpp"

namespace strata::io {

using Column = std::optional<std::size_t>;

/// The names that a data frame gives its first columns when its user does not: 0, 1, 2 in pandas, and V1, V2,
/// V3 in R. They tell no more than having no header.
struct DefaultNames {
    /// 1 after the empty name of the row numbers.
    std::size_t first = 0;
    /// 0, or at least 2.
    std::size_t count = 0;

    DefaultNames() = default;
    explicit DefaultNames(std::span<const std::string> names);
    explicit operator bool() const { return count > 0; }
};

/// Where a table's rows begin, and what its columns are called.
struct Header {
    /// Whether the file names the columns. If not they are "column1", "column2" and so on.
    bool present = false;
    /// Distinct, and never empty text.
    std::vector<std::string> names;
    /// Indices into the sample: the rows before `titleRows` are skipped, and data begins at `firstRow`.
    std::size_t titleRows = 0;
    std::size_t firstRow = 0;
    DefaultNames defaults;
    /// By column, the type that a name such as Neo4j's `since:int` declared. May be shorter than `names`.
    std::vector<std::string> types;

    /// Whether the file gives the column a name that means something.
    [[nodiscard]] bool isNamed(std::size_t column) const;

    /// The column with the first of these names that any has, in any case and whatever the punctuation.
    [[nodiscard]] Column find(std::initializer_list<std::string_view> candidates) const;
    /// The column that a flag names or numbers, or none if `asked` is empty. Fails if there is no such
    /// column.
    [[nodiscard]] Column resolve(const Input& input, std::string_view flag, std::string_view asked) const;
    [[noreturn]] void refuseLongRow(const Input& input, std::size_t cellCount) const;
    /// Warns of the title rows, and fails if nothing follows the header.
    void report(const Table& table) const;
};

/// A row is the header if it has well-known names, or text above numbers. `ReadOptions::header` overrides
/// that.
Header findHeader(const Table& table);
/// Takes that row of the sample as the header.
Header headerAt(const Table& table, std::size_t row);

/// Whether a row or column of this name sums up the others.
bool isTotalName(std::string_view name);
/// Whether most filled cells of the column are numbers.
bool holdsNumbers(std::span<const Table::Row> rows, std::size_t column);

}  // namespace strata::io
