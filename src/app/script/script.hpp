#pragma once

#include <string>

#include "app/window/viewer.hpp"

namespace strata {

struct ScriptAnswer {
    /// One line.
    std::string json;
    /// Why the command failed; nothing if it did not.
    std::optional<std::string> error;
};

/// Runs one line of a script, turning the viewer's loop for as long as the command waits.
ScriptAnswer runScriptLine(Viewer& viewer, const std::string& line);

}  // namespace strata
