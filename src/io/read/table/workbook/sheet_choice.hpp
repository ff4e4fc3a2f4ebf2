#pragma once

#include "io/read/text/input.hpp"

namespace strata::io {

/// What a sheet seems to list, from the least to the most likely to be the graph.
enum class SheetKind { Nothing, Nodes, Something, Edges };

/// Narrows a workbook's Input to one sheet's text: the sheet that the options name, else the first that lists
/// what is wanted, else the likeliest and largest. Returns the names of those that it chose among, its own
/// first.
std::vector<std::string> selectSheet(Input& workbook, SheetKind wanted);

}  // namespace strata::io
