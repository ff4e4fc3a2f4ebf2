#pragma once

#include "io/document/document.hpp"

/// What must hold of anything that a reader accepts. A failed check aborts, which libFuzzer reports.
namespace strata::fuzz {

void require(bool holds);

/// Every index is in range, every weight within its limit, and all text UTF-8.
void checkGraph(const ReadResult& result);

inline constexpr std::size_t kExportKinds = 5;

/// Writes the document in one of the ways, chosen by `turn`, and parses what was written.
void checkExport(const Document& document, std::size_t turn);

}  // namespace strata::fuzz
