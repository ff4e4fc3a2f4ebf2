#include "platform/filter_process.hpp"

#include <fmt/core.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>

namespace strata::platform {
namespace {

void copyFromStart(std::FILE* file, const Sink& sink) {
    std::rewind(file);
    std::vector<char> block(std::size_t{1} << 16U);
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), file))
        sink({block.data(), count});
    if (std::ferror(file) != 0) throw Error("a temporary file cannot be read");
}

}  // namespace

FilterProcess::FilterProcess(std::vector<std::string> words) : name_(words.front()) {
    // A socket and not a pipe, so that a write to a program that has ended raises no signal.
    std::array<int, 2> ends{};
    if (!output_ || !messages_ || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw Error(fmt::format("cannot make the temporary files for {}", name_));
    std::vector<char*> arguments(words.size() + 1, nullptr);
    for (std::size_t at = 0; at < words.size(); ++at) arguments[at] = words[at].data();
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(output_.get()), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(messages_.get()), STDERR_FILENO);
    const int failure = posix_spawnp(&child_, name_.c_str(), &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    ::close(ends[1]);
    input_ = ends[0];
    if (failure == 0) return;
    ::close(input_);
    if (failure == ENOENT) throw ProgramMissing(name_ + " is not installed");
    throw Error(fmt::format("cannot start {}: {}", name_, std::generic_category().message(failure)));
}

FilterProcess::~FilterProcess() {
    if (child_ == 0) return;
    ::kill(child_, SIGKILL);
    waitForExit();
}

bool FilterProcess::waitForExit() {
    ::close(std::exchange(input_, -1));
    int status = 0;
    pid_t ended = 0;
    while ((ended = ::waitpid(child_, &status, 0)) < 0 && errno == EINTR) {
    }
    child_ = 0;
    return ended > 0 && WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

void FilterProcess::throwFailure() const {
    std::string message;
    copyFromStart(messages_.get(), [&](std::string_view bytes) { message += message.empty() ? bytes : ""; });
    message = message.substr(0, message.find('\n'));
    throw Error(fmt::format("{} failed{}{}", name_, message.empty() ? "" : ": ", message));
}

void FilterProcess::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::send(input_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (written > 0) bytes.remove_prefix(written);
        if (written >= 0 || errno == EINTR) continue;
        waitForExit();
        throwFailure();
    }
}

void FilterProcess::finish(const Sink& sink) {
    if (!waitForExit()) throwFailure();
    copyFromStart(output_.get(), sink);
}

}  // namespace strata::platform
