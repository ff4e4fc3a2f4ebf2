#pragma once

#include <cstddef>

namespace strata::platform {

/// A hint for a buffer of many megabytes that is about to be filled. Large pages save most of its page
/// faults.
void preferLargePages(void* buffer, std::size_t bytes);

}  // namespace strata::platform
