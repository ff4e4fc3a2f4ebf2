#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/string_table.hpp"
#include "base/text_parse.hpp"

namespace strata {

/// The type that a file declares for an attribute.
enum class DeclaredType : std::uint8_t { None, String, Boolean, Int, Long, Float, Double, Date };

/// A column of text, one cell per node or per edge. Each distinct value is stored once.
struct Attribute {
    std::string name;
    StringTable values;
    /// By row: a number in `values`, or kNoIndex for an empty cell. Rows past the end are empty.
    std::vector<std::uint32_t> codes;
    DeclaredType declared = DeclaredType::None;

    /// Empty text empties the cell.
    void set(std::size_t row, std::string_view text);
    [[nodiscard]] std::uint32_t code(std::size_t row) const {
        return row < codes.size() ? codes[row] : kNoIndex;
    }
    [[nodiscard]] std::string_view text(std::size_t row) const {
        return code(row) == kNoIndex ? std::string_view() : values[code(row)];
    }
    /// Each of `values` as a number, if there are any and all are numbers.
    [[nodiscard]] std::optional<std::vector<double>> numbers() const;
};

/// The attribute of that exact name, else one that differs only in letter case, else null.
const Attribute* findAttribute(const std::vector<Attribute>& attributes, std::string_view name);

}  // namespace strata
