#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

namespace strata {

/// Takes the next bytes of an output, or throws Error.
using Sink = std::function<void(std::string_view bytes)>;

/// Replaces the file with what `produce` writes, or throws Error and leaves the earlier file whole.
/// The bytes go to a temporary file beside it, which is synced and renamed. Permissions are kept and links
/// followed. A device or a pipe, such as /dev/stdout, is written directly.
void writeAtomically(const std::filesystem::path& path, const std::function<void(const Sink&)>& produce);

void writeToStandardOutput(const std::function<void(const Sink&)>& produce);

}  // namespace strata
