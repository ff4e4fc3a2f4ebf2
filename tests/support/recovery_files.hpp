#pragma once

#include <filesystem>
#include <vector>

#include "platform/system.hpp"

namespace strata::test {

/// The recovery files in the state folder. A viewer may delete its own meanwhile, which is no error.
inline std::vector<std::filesystem::path> recoveryFiles() {
    std::vector<std::filesystem::path> found;
    std::error_code gone;
    for (std::filesystem::recursive_directory_iterator file(platform::stateFolder(), gone);
         !gone && file != end(file); file.increment(gone)) {
        if (file->path().extension() == ".strata") found.push_back(file->path());
    }
    return found;
}

}  // namespace strata::test
