#pragma once

#include "app/cli/command_line.hpp"

namespace strata {

/// Runs `info`, `cluster`, `render`, `similarity` or `compare`. Throws Error.
void runBatch(const Invocation& invocation);

}  // namespace strata
