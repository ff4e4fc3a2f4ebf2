#pragma once

#include "app/cli/command_line.hpp"

namespace strata {

/// Runs `info`, `cluster`, `render` or `similarity`. Throws Error.
void runBatch(const Invocation& invocation);

}  // namespace strata
