#pragma once

#include "io/text/input.hpp"

namespace strata::io {

/// Turns the file's bytes into what every reader expects: valid UTF-8 with composed accents, no byte-order
/// mark, no NUL, `\n` at line ends, and not empty. Plain ASCII is scanned and never copied.
void decodeText(Input& input);

/// Whether the text is UTF-8 without a NUL.
bool isValidText(std::string_view text);
/// With U+FFFD for all that is not.
std::string madeValid(std::string_view text);
/// A key under which texts meet that differ only in letter case or width.
std::string foldedText(std::string_view text);

}  // namespace strata::io
