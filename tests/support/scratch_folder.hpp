#pragma once

#include <filesystem>
#include <random>
#include <string>

namespace strata::test {

/// A new temporary folder, removed with all that is in it.
struct ScratchFolder {
    const std::filesystem::path path =
        std::filesystem::temp_directory_path() / ("strata-test-" + std::to_string(std::random_device()()));

    ScratchFolder() { std::filesystem::create_directory(path); }
    ScratchFolder(const ScratchFolder&) = delete;
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }
};

}  // namespace strata::test
