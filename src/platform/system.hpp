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

/// Opens the address in the user's browser. It is passed as one argument, without a shell. Throws Error.
void openInBrowser(const std::string& address);

/// Waits for the next bytes of standard input; empty at its end. It holds no lock, so it cannot block exit.
std::string readStandardInput();

/// Gives the frame loop priority over this thread and the threads that it starts. Those include oneTBB's, so
/// the frame loop should not use parallel loops.
void lowerThreadPriority();

}  // namespace strata::platform
