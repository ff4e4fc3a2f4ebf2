#pragma once

#include "io/text/input.hpp"

namespace strata::io {

/// Turns the file's bytes into what every reader expects: valid UTF-8 with composed accents, no byte-order
/// mark, no NUL, `\n` at line ends, and not empty. Plain ASCII is scanned and never copied.
void decodeText(Input& input);

}  // namespace strata::io
