#include "platform/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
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

/// The owner, the mode and the extended attributes, which hold the ACL. Only root may give a file away, and
/// some file systems have none of these, so failures are ignored.
void copyPermissions(const fs::path& from, const struct stat& status, int to) {
    constexpr std::size_t kMostAttributeBytes = 65536;
    if (::fchown(to, status.st_uid, status.st_gid) != 0) std::ignore = ::fchown(to, -1, status.st_gid);
    // A new file inherits its folder's default ACL, which the earlier file may not have had.
    ::fremovexattr(to, "system.posix_acl_access");
    ::fchmod(to, status.st_mode & 0777U);
    std::string names(kMostAttributeBytes, '\0');
    std::string value(kMostAttributeBytes, '\0');
    names.resize(std::max<ssize_t>(::listxattr(from.c_str(), names.data(), names.size()), 0));
    for (std::size_t at = 0; at < names.size(); at = names.find('\0', at) + 1) {
        const ssize_t size = ::getxattr(from.c_str(), &names[at], value.data(), value.size());
        if (size >= 0) ::fsetxattr(to, &names[at], value.data(), size, 0);
    }
}

constexpr std::string_view kTemporaryPrefix = ".strata-";

/// The first name in the folder for which `create` does not fail with EEXIST.
fs::path createTemporary(const fs::path& folder, const fs::path& shown,
                         const std::function<bool(const fs::path&)>& create) {
    for (int attempt = 0;; ++attempt) {
        fs::path temporary = folder / fmt::format("{}{}-{}.tmp", kTemporaryPrefix, ::getpid(), attempt);
        if (create(temporary)) return temporary;
        requireWritten(errno == EEXIST, shown);
    }
}

/// Deletes the temporary files of writers that were killed. A writer that lives holds a lock on its file.
void removeAbandoned(const fs::path& folder) {
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
        const fs::path& path = entry.path();
        if (!path.filename().string().starts_with(kTemporaryPrefix) || path.extension() != ".tmp") continue;
        const Descriptor file(path, O_WRONLY | O_NOFOLLOW | O_NONBLOCK);
        if (file.isOpen() && ::flock(file.number(), LOCK_EX | LOCK_NB) == 0) ::unlink(path.c_str());
    }
}

void replaceFile(const fs::path& target, const fs::path& shown,
                 const std::function<void(const Sink&)>& produce) {
    struct stat earlier {};
    const bool replaces = ::stat(target.c_str(), &earlier) == 0;
    requireWritten(!replaces || ::access(target.c_str(), W_OK) == 0, shown);
    const fs::path folder = target.has_parent_path() ? target.parent_path() : ".";
    const unsigned mode = replaces ? 0600 : 0666;

    // A file without a name vanishes with the process, however that ends. NFS and FAT have no such files.
    Descriptor file(folder, O_WRONLY | O_TMPFILE, mode);
    const std::string handle = fmt::format("/proc/self/fd/{}", file.number());
    fs::path temporary;
    if (!file.isOpen() || ::access(handle.c_str(), F_OK) != 0) {
        removeAbandoned(folder);
        temporary = createTemporary(folder, shown, [&](const fs::path& name) {
            return (file = Descriptor(name, O_WRONLY | O_CREAT | O_EXCL, mode)).isOpen();
        });
        ::flock(file.number(), LOCK_EX);
    }
    try {
        writeAll(file.number(), shown, produce);
        if (replaces) copyPermissions(target, earlier, file.number());
        requireWritten(::fsync(file.number()) == 0 || errno == EINVAL, shown);
        if (temporary.empty()) {
            temporary = createTemporary(folder, shown, [&](const fs::path& name) {
                return ::linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
            });
        }
        requireWritten(::rename(temporary.c_str(), target.c_str()) == 0, shown);
    } catch (...) {
        if (!temporary.empty()) ::unlink(temporary.c_str());
        throw;
    }
    // The new name survives a power cut only once the folder is on disk too.
    const Descriptor entries(folder, O_RDONLY | O_DIRECTORY);
    if (entries.isOpen()) ::fsync(entries.number());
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
    replaceFile(target, path, produce);
}

void writeToStandardOutput(const std::function<void(const Sink&)>& produce) {
    std::fflush(stdout);
    writeAll(STDOUT_FILENO, "standard output", produce);
}

}  // namespace strata
