#include "app/running.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <fstream>
#include <sstream>
#include <thread>

namespace strata::test {
namespace {

void requirePrivateDisplay() {
    if (std::getenv("STRATA_PRIVATE_DISPLAY") == nullptr)
        throw std::runtime_error(
            "this test moves the pointer: run it through tests/app/on_private_display.sh");
}

Words viewerWords(const Words& flags) {
    requirePrivateDisplay();
    // Without a PATH, no stray click can start ffmpeg or a browser.
    Words words{"env",    "PATH=/nonexistent", STRATA_PROGRAM, "teams.csv", "--nodes", "ages.csv",
                "--size", "1000x700",          "--script",     "-"};
    words.insert(words.end(), flags.begin(), flags.end());
    return words;
}

}  // namespace

Process::Process(const Words& words, const std::filesystem::path& folder) {
    // Unlike a pipe, a socket can be written to a dead child without SIGPIPE.
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw std::runtime_error("cannot make a channel to " + words.front());
    channel_ = ends[0];
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, (logs_.path / "errors").c_str(),
                                     O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
    std::vector<char*> arguments(words.size() + 1);
    for (std::size_t at = 0; at < words.size(); ++at) arguments[at] = const_cast<char*>(words[at].c_str());
    const int failure = posix_spawnp(&id_, arguments[0], &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (failure != 0) throw std::runtime_error("cannot start " + words.front());
}

Process::~Process() {
    kill();
    close(channel_);
}

void Process::write(const std::string& text) const {
    send(channel_, text.data(), text.size(), MSG_NOSIGNAL);
}

std::optional<std::string> Process::readLine() {
    while (unread_.find('\n') == std::string::npos) {
        pollfd waiting{channel_, POLLIN};
        if (poll(&waiting, 1, 60'000) == 0) throw std::runtime_error("the program hangs\n" + errors());
        std::array<char, 4096> bytes{};
        const ssize_t count = read(channel_, bytes.data(), bytes.size());
        if (count <= 0) return std::nullopt;
        unread_.append(bytes.data(), count);
    }
    std::string line = unread_.substr(0, unread_.find('\n'));
    unread_.erase(0, line.size() + 1);
    return line;
}

int Process::finish() {
    shutdown(channel_, SHUT_WR);
    while (readLine()) {
    }
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void Process::kill() {
    if (id_ == 0) return;
    ::kill(id_, SIGKILL);
    waitpid(std::exchange(id_, 0), nullptr, 0);
}

std::string Process::errors() const {
    return (std::ostringstream() << std::ifstream(logs_.path / "errors").rdbuf()).str();
}

double Process::residentMegabytes() const {
    double pages = 0;
    std::ifstream(fmt::format("/proc/{}/statm", id_)) >> pages >> pages;
    return pages * getpagesize() / 1e6;
}

Words withoutDisplay(const Words& arguments) {
    Words words{"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", STRATA_PROGRAM};
    words.insert(words.end(), arguments.begin(), arguments.end());
    return words;
}

std::optional<std::string> windowTitled(const std::string& pattern) {
    requirePrivateDisplay();
    return Process({"xdotool", "search", "--onlyvisible", "--name", pattern}, ".").readLine();
}

LiveViewer::LiveViewer(const Words& flags) : process(viewerWords(flags), folder.path) {
    run("wait");
    // The display may not have the title yet.
    const auto findWindow = [&] { return !(window_ = windowTitled("teams.*Strata").value_or("")).empty(); };
    if (!eventually(findWindow)) throw std::runtime_error("the viewer has no window\n" + process.errors());
    // There is no window manager to do this.
    xdo("windowfocus WINDOW " + moveTo({999, 699}));
}

nlohmann::json LiveViewer::ask(const std::string& line) {
    process.write(line + "\n");
    const auto answer = process.readLine();
    if (!answer) {
        const int status = process.finish();
        throw std::runtime_error(
            fmt::format("the viewer ended with {} at '{}'\n{}", status, line, process.errors()));
    }
    return nlohmann::json::parse(*answer);
}

nlohmann::json LiveViewer::run(const std::string& line) {
    nlohmann::json answer = ask(line);
    if (answer["ok"] != true) throw std::runtime_error(line + ": " + answer.dump());
    return answer;
}

nlohmann::json LiveViewer::rested() {
    run("wait");
    return run("state");
}

bool LiveViewer::comesTo(const std::function<bool(const nlohmann::json&)>& test) {
    return eventually([&] { return test(run("state")); });
}

Point LiveViewer::pixelOf(const std::string& line) {
    const nlohmann::json spot = run(line);
    if (spot["visible"] != true) throw std::runtime_error(line + ": not visible");
    return {spot["x"].get<float>(), spot["y"].get<float>()};
}

void LiveViewer::xdo(const std::string& commands) const {
    Words words{"xdotool"};
    std::istringstream stream(commands);
    for (std::string word; stream >> word;) words.push_back(word == "WINDOW" ? window_ : word);
    // One more question to the display makes sure that it has sent the events to the viewer.
    words.emplace_back("getmouselocation");
    Process tool(words, folder.path);
    if (tool.finish() != 0) throw std::runtime_error(commands + ": " + tool.errors() + process.errors());
}

std::string LiveViewer::moveTo(Point pixel) {
    return fmt::format(" mousemove --window WINDOW {:.0f} {:.0f} ", pixel.x, pixel.y);
}

bool eventually(const std::function<bool()>& test) {
    for (int attempt = 0; attempt < 1500; ++attempt) {
        if (test()) return true;
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    return false;
}

}  // namespace strata::test
