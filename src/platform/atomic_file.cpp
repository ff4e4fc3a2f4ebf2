#include "platform/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <system_error>

#include "base/error.hpp"
#include "platform/descriptor.hpp"

namespace strata {
namespace {

namespace fs = std::filesystem;
using platform::Descriptor;

void requireWritten(bool succeeded, const fs::path& path) {
    if (succeeded) return;
    const std::string cause = std::generic_category().message(errno);
    throw Error(fmt::format("{}: cannot write it: {}", path.string(), cause));
}

void writeAll(int descriptor, const fs::path& path, const std::function<void(const Sink&)>& produce) {
    // Past a limit on file size, the write must fail instead of ending the process.
    std::signal(SIGXFSZ, SIG_IGN);
    produce([&](std::string_view bytes) {
        while (!bytes.empty()) {
            const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
            requireWritten(written >= 0 || errno == EINTR, path);
            if (written > 0) bytes.remove_prefix(written);
        }
    });
}

/// Where a chain of links ends, which need not exist yet. Empty if it passes through an open descriptor, as
/// /dev/stdout does: renaming over that file would cut it off from whoever holds it open.
fs::path followLinks(const fs::path& given) {
    constexpr int kMostLinks = 40;
    fs::path path = given;
    std::error_code error;
    for (int links = 0; fs::is_symlink(path, error); ++links) {
        errno = ELOOP;
        requireWritten(links < kMostLinks, given);
        if (fs::canonical(path.parent_path(), error).string().starts_with("/proc/")) return {};
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return path;
}

/// Writes to `temporary` and renames it. Returns false, having done nothing, if that name is taken.
bool replaceThrough(const fs::path& temporary, const fs::path& target, const fs::path& shown,
                    const std::function<void(const Sink&)>& produce) {
    struct stat earlier {};
    const bool replaces = ::stat(target.c_str(), &earlier) == 0;
    requireWritten(!replaces || ::access(target.c_str(), W_OK) == 0, shown);
    const Descriptor file(temporary, O_WRONLY | O_CREAT | O_EXCL, replaces ? 0600 : 0666);
    if (!file.isOpen() && errno == EEXIST) return false;
    requireWritten(file.isOpen(), shown);
    try {
        writeAll(file.number(), shown, produce);
        if (replaces) {
            // Only root may change the owner, and some file systems have no modes.
            std::ignore = ::fchown(file.number(), earlier.st_uid, earlier.st_gid);
            ::fchmod(file.number(), earlier.st_mode & 0777U);
        }
        requireWritten(::fsync(file.number()) == 0 || errno == EINVAL, shown);
        requireWritten(::rename(temporary.c_str(), target.c_str()) == 0, shown);
    } catch (...) {
        ::unlink(temporary.c_str());
        throw;
    }
    // The new name survives a power cut only once the folder is on disk too.
    const Descriptor folder(target.parent_path() / ".", O_RDONLY | O_DIRECTORY);
    if (folder.isOpen()) ::fsync(folder.number());
    return true;
}

}  // namespace

void writeAtomically(const fs::path& path, const std::function<void(const Sink&)>& produce) {
    const fs::path target = followLinks(path);
    std::error_code error;
    if (target.empty() || (fs::exists(target, error) && !fs::is_regular_file(target, error))) {
        const Descriptor stream(path, O_WRONLY | O_APPEND);
        requireWritten(stream.isOpen(), path);
        return writeAll(stream.number(), path, produce);
    }
    for (int attempt = 0;; ++attempt) {
        const fs::path temporary =
            target.parent_path() / fmt::format(".strata-{}-{}.tmp", ::getpid(), attempt);
        if (replaceThrough(temporary, target, path, produce)) return;
    }
}

void writeToStandardOutput(const std::function<void(const Sink&)>& produce) {
    std::fflush(stdout);
    writeAll(STDOUT_FILENO, "standard output", produce);
}

}  // namespace strata
