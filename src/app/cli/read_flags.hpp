#pragma once

#include <vector>

#include "io/read/read.hpp"

namespace strata {

/// One of the choices of how a file is read. "Open recent" remembers each under its flag's name.
struct ReadFlag {
    const char* name;
    std::string ReadOptions::*field;
    /// What the help calls its value.
    const char* valueName;
    std::string help;
};

/// All but `--nodes`, which takes a path.
std::vector<ReadFlag> readFlags();

}  // namespace strata
