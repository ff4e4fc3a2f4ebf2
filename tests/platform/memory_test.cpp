#include <fmt/core.h>

#include <fstream>

#include "platform/free_memory.hpp"
#include "platform/memory_guard.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace strata::test {
namespace {

constexpr std::size_t kMebibyte = std::size_t{1} << 20U;

/// A folder that stands for /proc and /sys. Sizes are in MiB.
struct FakeSystem {
    ScratchFolder root;

    explicit FakeSystem(std::size_t available, std::size_t swap = 0) { setMachine(available, swap); }

    void write(const std::string& name, const std::string& text) const {
        create_directories((root.path / name).parent_path());
        std::ofstream(root.path / name) << text;
    }
    void writeSize(const std::string& name, std::size_t size) const {
        write(name, fmt::format("{}\n", size * kMebibyte));
    }
    void setMachine(std::size_t available, std::size_t swap = 0) const {
        write("proc/meminfo",
              fmt::format("MemTotal:  16000000 kB\nMemFree:  5 kB\nMemAvailable:   {} kB\nSwapFree: {} kB\n",
                          available * 1024, swap * 1024));
    }
    [[nodiscard]] std::size_t free(std::size_t allocated = 0) const {
        return platform::freeMemory(allocated * kMebibyte, root.path).bytes / kMebibyte;
    }
};

}  // namespace

TEST_CASE("free memory is the machine's with its swap, less what is allocated and not yet used") {
    const FakeSystem system(900, 100);
    CHECK(system.free() == 1000);
    system.write("proc/self/status", "Name:\tstrata\nRssAnon:\t  204800 kB\nVmSwap:\t   10240 kB\n");
    CHECK(system.free(200) == 1000);
    CHECK(system.free(510) == 700);
    CHECK(system.free(5000) == 0);
}

TEST_CASE("the tightest control group of version 2 limits it, and its page cache is free") {
    const FakeSystem system(900);
    system.write("proc/self/cgroup", "0::/jobs/one\n");
    system.write("sys/fs/cgroup/jobs/one/memory.max", "max\n");
    CHECK(system.free() == 900);
    system.writeSize("sys/fs/cgroup/jobs/memory.max", 500);
    system.writeSize("sys/fs/cgroup/jobs/memory.current", 450);
    system.write("sys/fs/cgroup/jobs/memory.stat",
                 fmt::format("file 7\ninactive_file {}\nactive_file {}\n", 100 * kMebibyte, 20 * kMebibyte));
    CHECK(system.free() == 170);
    CHECK_THAT(std::string(platform::freeMemory(0, system.root.path).where), mentions("control group"));

    system.setMachine(900, 100);
    CHECK(system.free() == 270);
    system.writeSize("sys/fs/cgroup/jobs/memory.swap.max", 30);
    system.writeSize("sys/fs/cgroup/jobs/memory.swap.current", 10);
    CHECK(system.free() == 190);
}

TEST_CASE("so does one of version 1, which a container sees as the top one") {
    const FakeSystem system(900, 100);
    system.write("proc/self/cgroup", "5:cpu:/memory\n4:memory:/docker/abc\n0::/\n");
    system.write("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
    CHECK(system.free() == 1000);
    system.writeSize("sys/fs/cgroup/memory/memory.limit_in_bytes", 400);
    system.writeSize("sys/fs/cgroup/memory/memory.usage_in_bytes", 300);
    system.write("sys/fs/cgroup/memory/memory.stat",
                 fmt::format("inactive_file 1\ntotal_inactive_file {}\n", 50 * kMebibyte));
    CHECK(system.free() == 250);
    system.writeSize("sys/fs/cgroup/memory/memory.memsw.limit_in_bytes", 400);
    system.writeSize("sys/fs/cgroup/memory/memory.memsw.usage_in_bytes", 300);
    CHECK(system.free() == 150);
}

TEST_CASE("the guard refuses a block that would not fit beside those that are not used yet") {
    // 128 MiB of this are the reserve.
    const FakeSystem system(228);
    platform::MemoryGuard guard(system.root.path.c_str());
    void* first = guard.allocate(60 * kMebibyte);
    CHECK_THROWS_WITH(guard.allocate(60 * kMebibyte),
                      mentions("needs about 63 MB, and 42 MB is free on this machine"));
    guard.release(first);
    guard.release(guard.allocate(60 * kMebibyte));
    CHECK_THROWS_AS(guard.allocate(SIZE_MAX), std::bad_alloc);
}

TEST_CASE("small blocks may use most of the reserve, and are refused after that") {
    const FakeSystem system(40);
    platform::MemoryGuard guard(system.root.path.c_str());
    const auto allocateMany = [&] {
        for (int count = 0; count < 300; ++count) guard.release(guard.allocate(100'000));
    };
    CHECK_NOTHROW(allocateMany());
    system.setMachine(20);
    CHECK_THROWS_AS(allocateMany(), platform::OutOfMemory);
}

TEST_CASE("without /proc nothing is refused") {
    const ScratchFolder nothing;
    platform::MemoryGuard guard(nothing.path.c_str());
    CHECK_NOTHROW(guard.release(guard.allocate(40 * kMebibyte)));
}

}  // namespace strata::test
