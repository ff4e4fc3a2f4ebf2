// The program's allocation functions. Large tables are read at random, so most of their cost is in looking up
// pages; on large pages a graph of ten million edges is clustered a fifth sooner.
#include <cstdlib>
#include <new>

#include "platform/memory_hints.hpp"

void* operator new(std::size_t bytes) {
    constexpr std::size_t kLargeBlock = std::size_t{4} << 20U;
    void* block = std::malloc(bytes > 0 ? bytes : 1);
    if (block == nullptr) throw std::bad_alloc();
    if (bytes >= kLargeBlock) strata::platform::preferLargePages(block, bytes);
    return block;
}

void operator delete(void* block) noexcept {
    std::free(block);
}

void operator delete(void* block, std::size_t /*bytes*/) noexcept {
    std::free(block);
}
