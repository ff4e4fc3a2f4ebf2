#pragma once

#include "io/read/table/row_splitter.hpp"
#include "io/read/text/input.hpp"

namespace strata::io {

inline constexpr Dialect kSheetDialect{','};

bool isZipArchive(std::string_view bytes);

struct Sheet {
    std::string name;
    /// In `kSheetDialect`, with a line for each row, so that the table reader serves for both.
    std::string text;
};

/// Of an Excel workbook (ECMA-376), the sheet that the options name, or else the visible ones that hold
/// anything. Fails if there is none.
std::vector<Sheet> workbookSheets(const Input& workbook);

}  // namespace strata::io
