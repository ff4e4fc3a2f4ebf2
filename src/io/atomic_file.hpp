#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

namespace strata {

/// Takes the next bytes of an output, or throws Error.
using Sink = std::function<void(std::string_view bytes)>;

/// Replaces the file with what `produce` writes, or throws Error and leaves the earlier file whole.
void writeAtomically(const std::filesystem::path& path, const std::function<void(const Sink&)>& produce);

void writeToStandardOutput(const std::function<void(const Sink&)>& produce);

}  // namespace strata
