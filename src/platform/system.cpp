#include "platform/system.hpp"

#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <thread>

#include "base/error.hpp"

namespace strata::platform {
namespace {

std::string variable(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

std::filesystem::path xdgFolder(const char* name, const char* underHome) {
    if (const std::filesystem::path set = variable(name); set.is_absolute()) return set / "strata";
    return homeFolder().empty() ? std::filesystem::path() : homeFolder() / underHome / "strata";
}

}  // namespace

bool hasDisplay() {
    return hasX11Display() || !variable("WAYLAND_DISPLAY").empty();
}

bool hasX11Display() {
    return !variable("DISPLAY").empty();
}

bool errorsGoToTerminal() {
    return isatty(STDERR_FILENO) == 1;
}

std::filesystem::path homeFolder() {
    const std::filesystem::path home = variable("HOME");
    return home.is_absolute() ? home : std::filesystem::path();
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

void lowerThreadPriority() {
    constexpr int kStepsDown = 7;
    // Unlike POSIX, Linux gives each thread a priority of its own.
    const auto thread = static_cast<id_t>(gettid());
    setpriority(PRIO_PROCESS, thread, getpriority(PRIO_PROCESS, thread) + kStepsDown);
}

}  // namespace strata::platform
