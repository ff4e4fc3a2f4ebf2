#pragma once

#include <cmath>
#include <limits>

#include "base/string_table.hpp"

namespace strata::io {

/// A text from the file, with whatever was worked out for it ahead of reading, on another core. That only
/// saves time: a cell that has just its text gives the same result.
struct Cell {
    std::string_view text;
    /// `StringTable::hashOf` the text, or 0.
    std::uint32_t hash = 0;
    /// The node or the attribute value that it names, if that was known already.
    std::uint32_t code = kNoIndex;
    double number = std::numeric_limits<double>::quiet_NaN();

    [[nodiscard]] bool hasNumber() const { return !std::isnan(number); }
    /// Its number in the table that it was looked up in, to which it is added if new. Text that is not UTF-8
    /// is mended first.
    std::uint32_t internIn(StringTable& table) const;
};

}  // namespace strata::io
