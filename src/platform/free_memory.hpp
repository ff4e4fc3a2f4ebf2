#pragma once

#include <filesystem>
#include <limits>
#include <string_view>

namespace strata::platform {

/// How much more memory the process can use, under the tightest of its limits.
struct FreeMemory {
    std::size_t bytes = std::numeric_limits<std::size_t>::max();
    /// The size of that limit.
    std::size_t total = std::numeric_limits<std::size_t>::max();
    /// The limit, in words that can follow "is free".
    std::string_view where;
};

/// Looks at the machine with its swap space, at the control groups that the process is in, and at `ulimit`.
/// Files in the page cache count as free. `allocated` is what the process holds in large blocks: Linux counts
/// a page only once it is used, but the rest will be. /proc and /sys are looked for under `root`.
FreeMemory freeMemory(std::size_t allocated = 0, const std::filesystem::path& root = "/");

}  // namespace strata::platform
