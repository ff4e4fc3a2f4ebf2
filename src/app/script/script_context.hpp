#pragma once

#include <nlohmann/json_fwd.hpp>

#include "app/script/script_words.hpp"
#include "app/window/viewer.hpp"

namespace strata {

using Answer = nlohmann::ordered_json;

/// What a script command works with. Functions that wait keep the viewer's loop turning. All throw Error.
struct ScriptContext {
    Viewer& viewer;
    ScriptWords words;
    Answer& answer;

    void until(const std::function<bool()>& done);
    /// Waits for any file that is being read.
    GraphView& graphView();
    /// Waits for the hierarchy that the commands so far have asked for.
    const Snapshot& settled();
    /// Waits for animations too.
    void waitForRest();
    /// Draws one frame to its end, and returns its milliseconds.
    double timedFrame();

    /// These take the next words of the line.
    Item item(bool mayBeRoot = false);
    std::vector<Item> items(bool lastMayBeRoot = false);
    LevelId level();

    /// Adds `x`, `y` and `visible` to the answer.
    void answerWith(ScreenPosition position);

    /// The line must have no words left.
    void perform(const Action& action);
    /// For an action whose failure may come later, from a worker.
    void performAndWait(const Action& action, const std::function<void()>& waitForIt);
    /// Performs an action that reads or writes a file, and waits for that.
    void fileWork(const Action& action);
};

/// One row of the table of script commands.
struct ScriptCommand {
    std::string_view name;
    void (*run)(ScriptContext& script);
};

/// The parts of that table, each in the file of its name.
std::vector<ScriptCommand> viewCommands();
std::vector<ScriptCommand> editCommands();
std::vector<ScriptCommand> queryCommands();
std::vector<ScriptCommand> linkCommands();

inline double millisecondsSince(Viewer::Clock::time_point then) {
    return std::chrono::duration<double, std::milli>(Viewer::Clock::now() - then).count();
}

}  // namespace strata
