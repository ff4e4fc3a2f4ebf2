#pragma once

#include <filesystem>
#include <string>

// What the application asks of the operating system, beyond GLFW and the standard library. This is for Linux.
namespace strata::platform {

bool hasDisplay();
bool hasX11Display();
bool errorsGoToTerminal();

/// Empty if the user has none.
std::filesystem::path homeFolder();
/// Strata's own folders, by the XDG rules. Empty if the user has no home. They may not exist yet.
std::filesystem::path configFolder();
std::filesystem::path stateFolder();

/// Hands the address to the user's browser as one argument, with no shell between. Throws Error.
void openInBrowser(const std::string& address);

/// Waits for some of standard input; empty at its end. It takes no lock, so the program can end meanwhile.
std::string readStandardInput();

/// Lets the threads that draw go first. It holds for this thread and those that it starts, oneTBB's included,
/// so the frame loop should not share work with that pool.
void lowerThreadPriority();

}  // namespace strata::platform
