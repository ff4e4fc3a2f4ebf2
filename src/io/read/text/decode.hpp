#pragma once

#include "base/error.hpp"
#include "io/read/text/input.hpp"

namespace strata::io {

/// The text is in a code page that only the user can name.
class UnknownEncoding : public Error {
public:
    using Error::Error;
};

/// Turns the file's bytes into what every reader expects: valid UTF-8 with composed accents, no byte-order
/// mark, no NUL, `\n` at line ends, and not empty. Plain ASCII is scanned and never copied.
void decodeText(Input& input);

}  // namespace strata::io
