#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace strata::platform {

/// What changes when a file is written or replaced.
struct FileStamp {
    std::uint64_t inode;
    std::int64_t size;
    std::int64_t modifiedSeconds;
    std::int64_t modifiedNanoseconds;
    bool operator==(const FileStamp&) const = default;
};

/// Nothing if there is no such regular file.
std::optional<FileStamp> stampOf(const std::filesystem::path& path);

}  // namespace strata::platform
