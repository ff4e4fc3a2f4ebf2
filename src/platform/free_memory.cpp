#include "platform/free_memory.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <charconv>
#include <fstream>
#include <optional>
#include <sstream>

namespace strata::platform {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kKibibyte = 1024;

constexpr std::size_t minusOrZero(std::size_t a, std::size_t b) {
    return a - std::min(a, b);
}

/// One of the kernel's small files. A missing one has no numbers.
class KernelFile {
public:
    explicit KernelFile(const fs::path& path) {
        std::ifstream file(path);
        for (std::string line; std::getline(file, line);) text_.append(line).append("\n");
    }

    [[nodiscard]] const std::string& text() const { return text_; }

    /// The number after `key` at the start of a line. Empty for "max".
    [[nodiscard]] std::optional<std::size_t> number(std::string_view key = {}) const {
        const std::size_t line = text_.find("\n" + std::string(key));
        const std::size_t at =
            line == std::string::npos ? line : text_.find_first_not_of(" \t", line + 1 + key.size());
        std::size_t value = 0;
        if (at == std::string::npos ||
            std::from_chars(text_.data() + at, text_.data() + text_.size(), value).ec != std::errc())
            return std::nullopt;
        return value;
    }
    [[nodiscard]] std::size_t bytesOfKibibytes(std::string_view key) const {
        return number(key).value_or(0) * kKibibyte;
    }

private:
    std::string text_ = "\n";
};

void tighten(FreeMemory& tightest, const FreeMemory& limit) {
    if (limit.bytes < tightest.bytes) tightest = limit;
}

/// The names that differ between versions 1 and 2 of control groups.
struct GroupFiles {
    const char* mount;
    const char* limit;
    const char* usage;
    const char* swapLimit;
    const char* swapUsage;
    const char* activeCache;
    const char* inactiveCache;
    bool swapIncludesMemory;
};

constexpr GroupFiles kGroupsVersion1{"sys/fs/cgroup/memory",        "memory.limit_in_bytes",
                                     "memory.usage_in_bytes",       "memory.memsw.limit_in_bytes",
                                     "memory.memsw.usage_in_bytes", "total_active_file ",
                                     "total_inactive_file ",        true};
constexpr GroupFiles kGroupsVersion2{
    "sys/fs/cgroup",       "memory.max",   "memory.current", "memory.swap.max",
    "memory.swap.current", "active_file ", "inactive_file ", false};

FreeMemory freeInGroup(const fs::path& folder, const GroupFiles& files, std::size_t freeSwap) {
    // Version 1 writes a huge number for no limit.
    constexpr std::size_t kNoLimit = std::size_t{1} << 60U;
    const auto numberIn = [&](const char* name) { return KernelFile(folder / name).number(); };
    const std::size_t limit = numberIn(files.limit).value_or(kNoLimit);
    if (limit >= kNoLimit) return {};
    const KernelFile statistics(folder / "memory.stat");
    const std::size_t cache =
        statistics.number(files.activeCache).value_or(0) + statistics.number(files.inactiveCache).value_or(0);
    const std::size_t inMemory = minusOrZero(limit + cache, numberIn(files.usage).value_or(0));
    const std::size_t withSwap = minusOrZero(
        numberIn(files.swapLimit).value_or(kNoLimit) + (files.swapIncludesMemory ? cache : inMemory),
        numberIn(files.swapUsage).value_or(0));
    return {std::min(inMemory + freeSwap, withSwap), limit,
            "under the limit of this container or control group"};
}

FreeMemory freeInGroups(const fs::path& root, std::size_t freeSwap) {
    FreeMemory tightest;
    // The lines are like "4:memory:/path" in version 1, and "0::/path" in version 2.
    std::istringstream lines(KernelFile(root / "proc/self/cgroup").text());
    for (std::string line; std::getline(lines, line);) {
        const std::size_t slash = line.find(":/");
        const bool isVersion2 = line.starts_with("0::/");
        if (slash == std::string::npos || (!isVersion2 && line.find("memory") > slash)) continue;
        const GroupFiles& files = isVersion2 ? kGroupsVersion2 : kGroupsVersion1;
        // The limits of the groups around it hold too. A container may see its own group as the top one.
        fs::path folder = root / files.mount;
        tighten(tightest, freeInGroup(folder, files, freeSwap));
        for (const fs::path& part : fs::path(line.substr(slash + 2)))
            tighten(tightest, freeInGroup(folder /= part, files, freeSwap));
    }
    return tightest;
}

FreeMemory freeUnder(decltype(RLIMIT_AS) resource, std::size_t used, std::string_view where) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return {};
    return {minusOrZero(limit.rlim_cur, used), limit.rlim_cur, where};
}

}  // namespace

FreeMemory freeMemory(std::size_t allocated, const fs::path& root) {
    const KernelFile machine(root / "proc/meminfo");
    const KernelFile process(root / "proc/self/status");
    const std::size_t freeSwap = machine.bytesOfKibibytes("SwapFree:");
    FreeMemory tightest = freeInGroups(root, freeSwap);
    if (machine.number("MemAvailable:")) {
        tighten(tightest, {machine.bytesOfKibibytes("MemAvailable:") + freeSwap,
                           machine.bytesOfKibibytes("MemTotal:"), "on this machine"});
    }
    const std::size_t inUse = process.bytesOfKibibytes("RssAnon:") + process.bytesOfKibibytes("VmSwap:");
    tightest.bytes = minusOrZero(tightest.bytes, minusOrZero(allocated, inUse));
    tighten(tightest,
            freeUnder(RLIMIT_AS, process.bytesOfKibibytes("VmSize:"), "under the limit of ulimit -v"));
    tighten(tightest,
            freeUnder(RLIMIT_DATA, process.bytesOfKibibytes("VmData:"), "under the limit of ulimit -d"));
    return tightest;
}

}  // namespace strata::platform
