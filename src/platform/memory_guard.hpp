#pragma once

#include <atomic>
#include <new>
#include <string>
#include <string_view>

/// Linux grants more memory than there is, and kills a process once it uses it. These fail first, with a
/// message. Unlike a resource limit, they leave graphics drivers and child processes alone.
namespace strata::platform {

class OutOfMemory : public std::bad_alloc {
public:
    explicit OutOfMemory(std::string message) : message_(std::move(message)) {}
    [[nodiscard]] const char* what() const noexcept override { return message_.c_str(); }

private:
    std::string message_;
};

/// Whether the process can have this much more, and still has a reserve.
bool hasMemoryFor(std::size_t bytes);
/// Throws OutOfMemory if not. `work` is the subject of "needs", as in "reading big.csv".
void requireMemory(std::size_t bytes, std::string_view work);

/// What the program's `operator new` is made of. It looks at the free memory now and then, and more often as
/// that gets scarce. The small allocations of all threads may use most of the reserve.
class MemoryGuard {
public:
    /// /proc and /sys are looked for under `root`.
    constexpr explicit MemoryGuard(const char* root = "/") : root_(root) {}
    static MemoryGuard& ofProcess() {
        static constinit MemoryGuard guard;
        return guard;
    }

    /// Throws OutOfMemory.
    void* allocate(std::size_t bytes);
    void release(void* block) noexcept;

    /// Lets the calling thread use the reserve, so that a worker fails before it does.
    static void favourThisThread();

private:
    void check(std::size_t bytes);

    const char* root_;
    std::atomic<std::ptrdiff_t> inLargeBlocks_ = 0;
    /// How much may be allocated before the next look.
    std::atomic<std::ptrdiff_t> allowance_ = std::ptrdiff_t{16} << 20U;
};

}  // namespace strata::platform
