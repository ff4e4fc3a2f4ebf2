#pragma once

#include "io/read.hpp"
#include "io/table/rows.hpp"

namespace strata::io {

inline constexpr Dialect kSheetDialect{','};

bool isZipArchive(std::string_view bytes);

/// The visible sheets of an Excel workbook (ECMA-376) that hold anything, each as text in `kSheetDialect`
/// with a line for each row, so that the table reader serves for both. Fails if there is none.
std::vector<Source> workbookSheets(const Source& workbook, const Progress& progress);

}  // namespace strata::io
