#include "platform/memory.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <string_view>

namespace strata::platform {
namespace {

bool isLimited(decltype(RLIMIT_AS) resource) {
    rlimit limit{};
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

void explainCrash(int signal) {
    // The handler has been reset, so this ends the process in the usual way.
    if (!memoryIsShort()) return void(std::raise(signal));
    for (const std::string_view part : {"strata: ", kOutOfMemory, "\n"}) {
        if (write(STDERR_FILENO, part.data(), part.size()) < 0) break;
    }
    _exit(1);
}

}  // namespace

bool memoryIsShort() {
    // Mesa's software driver alone maps about this much when it is loaded.
    constexpr std::size_t kReserve = std::size_t{256} << 20U;
    void* probe =
        mmap(nullptr, kReserve, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return probe == MAP_FAILED || munmap(probe, kReserve) != 0;
}

void explainCrashesAtMemoryLimit() {
    if (!isLimited(RLIMIT_AS) && !isLimited(RLIMIT_DATA)) return;
#ifdef M_ARENA_MAX
    // Each further arena would take 64 MB of the limit, even if it stays empty.
    mallopt(M_ARENA_MAX, 1);
#endif
    struct sigaction action {};
    action.sa_handler = explainCrash;
    action.sa_flags = static_cast<int>(SA_RESETHAND);
    for (const int signal : {SIGSEGV, SIGBUS, SIGABRT, SIGTRAP}) sigaction(signal, &action, nullptr);
}

void releaseFreedMemory() {
#ifdef __GLIBC__
    // Where a sanitizer or another allocator replaces malloc, the first call here sets up glibc's own. If two
    // threads do that at once, glibc aborts when they end. A static is initialised by one thread only.
    [[maybe_unused]] static const int kSetUp = malloc_trim(0);
    // malloc_trim leaves the free end of a thread's heap. glibc cuts that off when the thread frees a large
    // block, if it is longer than the threshold.
    mallopt(M_TRIM_THRESHOLD, 0);
    void* volatile block = std::malloc(std::size_t{100} << 10U);
    std::free(block);
    malloc_trim(0);
    // Setting a threshold stops glibc from raising both by itself. These are the values it would reach.
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

}  // namespace strata::platform
