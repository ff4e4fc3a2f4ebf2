#include "platform/memory_guard.hpp"

#include <fmt/core.h>
#include <malloc.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "platform/free_memory.hpp"
#include "platform/memory.hpp"
#include "platform/memory_hints.hpp"

namespace strata::platform {
namespace {

constexpr std::size_t kLargeBlock = std::size_t{1} << 20U;

struct GuardedThread {
    /// Allocations are summed here, since a shared counter would be slow.
    std::size_t uncounted = 0;
    bool isFavoured = false;
    /// Looking at the free memory allocates too.
    bool isChecking = false;
};

GuardedThread& guardedThread() {
    thread_local GuardedThread thread;
    return thread;
}

std::ptrdiff_t sizeIfLarge(void* block) {
    const std::size_t size = malloc_usable_size(block);
    return size < kLargeBlock ? 0 : static_cast<std::ptrdiff_t>(size);
}

/// Kept for the frame loop, for libraries that call malloc, and for reporting the failure.
std::size_t reserveOf(const FreeMemory& free) {
    return std::min(free.total / 16, std::size_t{128} << 20U);
}

std::size_t usable(const FreeMemory& free, std::size_t reserve) {
    return free.bytes - std::min(free.bytes, reserve);
}

std::string inUnits(std::size_t bytes) {
    const double megabytes = static_cast<double>(bytes) / 1e6;
    return megabytes < 1000 ? fmt::format("{:.0f} MB", megabytes)
                            : fmt::format("{:.2f} GB", megabytes / 1000);
}

/// Returns what is left after `bytes`, or throws.
std::size_t leftAfter(std::size_t bytes, std::string_view work, bool usesReserve, auto&& measure) {
    const auto usableOf = [&](const FreeMemory& free) {
        return usable(free, reserveOf(free) / (usesReserve ? 4 : 1));
    };
    FreeMemory free = measure();
    if (bytes > usableOf(free)) {
        releaseFreedMemory();
        free = measure();
    }
    if (bytes <= usableOf(free)) return usableOf(free) - bytes;
    throw OutOfMemory(fmt::format("there is not enough memory: {} needs about {}, and {} is free {}", work,
                                  inUnits(std::max(bytes, kLargeBlock)), inUnits(usableOf(free)),
                                  free.where));
}

}  // namespace

bool hasMemoryFor(std::size_t bytes) {
    const FreeMemory free = freeMemory();
    return bytes <= usable(free, reserveOf(free));
}

void requireMemory(std::size_t bytes, std::string_view work) {
    if (bytes >= kLargeBlock) leftAfter(bytes, work, false, [] { return freeMemory(); });
}

void* MemoryGuard::allocate(std::size_t bytes) {
    GuardedThread& thread = guardedThread();
    thread.uncounted += std::min<std::size_t>(bytes, PTRDIFF_MAX / 2);
    if (thread.uncounted >= kLargeBlock && !thread.isChecking) {
        const auto counted = static_cast<std::ptrdiff_t>(std::exchange(thread.uncounted, 0));
        if (allowance_.fetch_sub(counted) < counted) check(bytes);
    }
    void* block = std::malloc(std::max<std::size_t>(bytes, 1));
    if (block == nullptr) throw std::bad_alloc();
    if (bytes >= kLargeBlock / 2) inLargeBlocks_ += sizeIfLarge(block);
    // Large tables are read at random, so most of their cost is in looking up pages. On large pages a graph
    // of ten million edges is clustered a fifth sooner.
    if (bytes >= 4 * kLargeBlock) preferLargePages(block, bytes);
    return block;
}

void MemoryGuard::release(void* block) noexcept {
    if (const std::ptrdiff_t size = sizeIfLarge(block); size > 0) inLargeBlocks_ -= size;
    std::free(block);
}

void MemoryGuard::favourThisThread() {
    guardedThread().isFavoured = true;
}

void MemoryGuard::check(std::size_t bytes) {
    // Other programs take memory too, so the next look comes long before this one's figure is used up.
    constexpr std::size_t kLargestAllowance = std::size_t{256} << 20U;
    struct Checking {
        bool& flag = guardedThread().isChecking = true;
        ~Checking() { flag = false; }
    };
    const Checking checking;
    allowance_ = 0;
    const std::size_t left =
        leftAfter(bytes, "the next step", bytes < kLargeBlock || guardedThread().isFavoured,
                  [&] { return freeMemory(std::max<std::ptrdiff_t>(inLargeBlocks_, 0), root_); });
    allowance_ = static_cast<std::ptrdiff_t>(std::min(left / 4, kLargestAllowance));
}

}  // namespace strata::platform
