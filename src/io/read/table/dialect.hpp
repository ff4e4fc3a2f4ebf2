#pragma once

#include "io/read/table/row_splitter.hpp"
#include "io/read/text/input.hpp"

namespace strata::io {

/// Tries each separator and way of escaping on the start of `text`, and keeps what gives the most even rows.
/// `ReadOptions::separator` and Excel's `sep=` line, which is taken off `text`, settle the separator.
Dialect detectDialect(Input& input, std::string_view& text);

}  // namespace strata::io
