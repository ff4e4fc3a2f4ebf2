#pragma once

#include "io/read/text/input.hpp"

namespace strata::io {

/// Fails if a DOT text is beyond the limits. Graphviz's parser cannot be stopped within a statement, and
/// `{a b c} -> {d e f}` makes it build every pair, so this pass bounds its work first. It builds nothing, may
/// count a node twice, and leaves syntax errors to the parser.
void checkDotSize(Input& input);

}  // namespace strata::io
