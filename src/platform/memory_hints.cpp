#include "platform/memory_hints.hpp"

#include <sys/mman.h>

#include <memory>
#include <span>

#include "base/parallel.hpp"

namespace strata::platform {
namespace {

constexpr std::size_t kLargePage = std::size_t{2} << 20U;

/// The whole large pages within a buffer.
std::span<char> largePagesIn(void* buffer, std::size_t bytes) {
    if (std::align(kLargePage, kLargePage, buffer, bytes) == nullptr) return {};
    return {static_cast<char*>(buffer), bytes - bytes % kLargePage};
}

void advise(std::span<char> pages, int advice) {
    if (!pages.empty()) madvise(pages.data(), pages.size(), advice);
}

}  // namespace

void preferLargePages(void* buffer, std::size_t bytes) {
    advise(largePagesIn(buffer, bytes), MADV_HUGEPAGE);
}

void populatePages([[maybe_unused]] void* buffer, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
    const std::span<char> pages = largePagesIn(buffer, bytes);
    if (pages.empty()) return;
    forEachBlock(pages.size(), kLargePage, [&](std::size_t begin, std::size_t end) {
        advise(pages.subspan(begin, end - begin), MADV_POPULATE_WRITE);
    });
#endif
}

void discardPages(void* buffer, std::size_t bytes) {
    advise(largePagesIn(buffer, bytes), MADV_DONTNEED);
}

}  // namespace strata::platform
