#pragma once

#include "layout/layout.hpp"

namespace strata::outline {

/// Given the positions and regions of the top level, nests everything below in them as the nested layout
/// would. Members lean towards their neighbours in other regions.
void fillRegions(const Levels& levels, const LayoutOptions& options, Placement& placement,
                 const Progress& progress);

}  // namespace strata::outline
