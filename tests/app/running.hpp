#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "geometry/polygon.hpp"
#include "support/teams_folder.hpp"

namespace strata::test {

using Words = std::vector<std::string>;

/// A child process, killed at the end of the scope if it still runs. One that keeps silent for a minute
/// counts as hung: reading from it throws.
class Process {
public:
    Process(const Words& words, const std::filesystem::path& folder);
    Process(const Process&) = delete;
    ~Process();

    void write(const std::string& text) const;
    /// Nothing once its output has ended.
    std::optional<std::string> readLine();
    /// Closes its input, waits, and returns the exit status, or 128 plus the signal that ended it.
    int finish();
    void kill();

    [[nodiscard]] std::string errors() const;
    [[nodiscard]] double residentMegabytes() const;

private:
    ScratchFolder logs_;
    pid_t id_ = 0;
    int channel_ = -1;
    std::string unread_;
};

/// The command line that runs the program with these arguments and no display.
Words withoutDisplay(const Words& arguments);

/// The id of a window on the private display.
std::optional<std::string> windowTitled(const std::string& pattern);

/// The real viewer in a window, driven by its script and by xdotool.
class LiveViewer {
public:
    explicit LiveViewer(const Words& flags = {});

    /// Any answer, and one that must be "ok".
    nlohmann::json ask(const std::string& line);
    nlohmann::json run(const std::string& line);
    /// The state, once worker and animation rest.
    nlohmann::json rested();
    /// Whether the state passes the test before long. Input from X arrives in its own time.
    bool comesTo(const std::function<bool(const nlohmann::json&)>& test);
    /// Where `where` or `where-control` sees something.
    Point pixelOf(const std::string& line);

    /// Runs xdotool's commands, in which WINDOW stands for the viewer's.
    void xdo(const std::string& commands) const;
    static std::string moveTo(Point pixel);

    TeamsFolder folder;
    Process process;

private:
    std::string window_;
};

/// Whether the test passes within half a minute.
bool eventually(const std::function<bool()>& test);

}  // namespace strata::test
