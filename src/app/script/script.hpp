#pragma once

#include <string>

#include "app/window/viewer.hpp"

namespace strata {

/// Runs one line of a script, turning the viewer's loop for as long as the command waits, and returns the
/// answer as one line of JSON.
std::string runScriptLine(Viewer& viewer, const std::string& line);

}  // namespace strata
