#include "app/platform.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <thread>
#include <utility>

#include "graph/error.hpp"

namespace strata::platform {
namespace {

std::string variable(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

std::filesystem::path xdgFolder(const char* name, const char* underHome) {
    if (const std::filesystem::path set = variable(name); set.is_absolute()) return set / "strata";
    const std::filesystem::path home = variable("HOME");
    return home.is_absolute() ? home / underHome / "strata" : std::filesystem::path();
}

}  // namespace

bool hasDisplay() {
    return !variable("DISPLAY").empty() || !variable("WAYLAND_DISPLAY").empty();
}

bool errorsGoToTerminal() {
    return isatty(STDERR_FILENO) == 1;
}

std::filesystem::path configFolder() {
    return xdgFolder("XDG_CONFIG_HOME", ".config");
}

std::filesystem::path stateFolder() {
    return xdgFolder("XDG_STATE_HOME", ".local/state");
}

void openInBrowser(const std::string& address) {
    std::string program = "xdg-open";
    std::string argument = address;
    const std::array<char*, 3> words{program.data(), argument.data(), nullptr};
    pid_t child = 0;
    if (posix_spawnp(&child, program.c_str(), nullptr, nullptr, words.data(), environ) != 0) {
        throw Error("cannot open the address: xdg-open is not installed");
    }
    std::thread([child] { waitpid(child, nullptr, 0); }).detach();
}

std::string readStandardInput() {
    std::array<char, 4096> bytes{};
    ssize_t count = 0;
    while ((count = read(STDIN_FILENO, bytes.data(), bytes.size())) < 0 && errno == EINTR) {
    }
    return {bytes.data(), count > 0 ? static_cast<std::size_t>(count) : 0};
}

std::optional<FileLock> FileLock::take(const std::filesystem::path& path) {
    FileLock lock(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
    if (lock.descriptor_ < 0 || flock(lock.descriptor_, LOCK_EX | LOCK_NB) != 0) return std::nullopt;
    return lock;
}

FileLock::FileLock(FileLock&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}

FileLock& FileLock::operator=(FileLock&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    return *this;
}

FileLock::~FileLock() {
    if (descriptor_ >= 0) close(descriptor_);
}

}  // namespace strata::platform
