#pragma once

#include <stdexcept>

namespace strata {

/// A failure that the user can act on: bad input, a failed write, a refused edit. The message is shown as it
/// is.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace strata
