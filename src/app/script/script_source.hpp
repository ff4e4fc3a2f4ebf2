#pragma once

#include <deque>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "session/worker.hpp"

namespace strata {

/// The lines of a script as they come: those of a file at once, and those of standard input from a thread.
class ScriptSource {
public:
    /// Throws Error if the file cannot be read.
    ScriptSource(const std::filesystem::path& path, Wake wake);
    ScriptSource(const ScriptSource&) = delete;
    ~ScriptSource();

    /// Skips blank lines and those that begin with #.
    std::optional<std::string> next();
    [[nodiscard]] bool exhausted() const;

private:
    /// The thread cannot be interrupted in its read, so it shares this and may outlive the source.
    struct Inbox {
        std::mutex mutex;
        std::deque<std::string> lines;
        std::string unfinished;
        bool ended = false;
        Wake wake;

        /// Empty bytes end the script.
        void add(std::string_view bytes);
    };

    std::shared_ptr<Inbox> inbox_ = std::make_shared<Inbox>();
};

}  // namespace strata
