#include "platform/memory_hints.hpp"

#include <sys/mman.h>

#include <memory>

namespace strata::platform {

void preferLargePages(void* buffer, std::size_t bytes) {
    constexpr std::size_t kLargePage = std::size_t{2} << 20U;
    if (std::align(kLargePage, kLargePage, buffer, bytes) != nullptr)
        madvise(buffer, bytes - bytes % kLargePage, MADV_HUGEPAGE);
}

}  // namespace strata::platform
