#pragma once

#include <filesystem>
#include <optional>
#include <string>

// What the application asks of the operating system, beyond GLFW and the standard library. This is for Linux.
namespace strata::platform {

bool hasDisplay();
bool errorsGoToTerminal();

/// Strata's own folders, by the XDG rules. Empty if the user has no home. They may not exist yet.
std::filesystem::path configFolder();
std::filesystem::path stateFolder();

/// Hands the address to the user's browser as one argument, with no shell between. Throws Error.
void openInBrowser(const std::string& address);

/// Waits for some of standard input; empty at its end. It takes no lock, so the program can end meanwhile.
std::string readStandardInput();

/// An exclusive lock on a file, which the system lets go if the process dies.
class FileLock {
public:
    /// Nothing if another holds it. Makes the file if need be.
    static std::optional<FileLock> take(const std::filesystem::path& path);
    FileLock(FileLock&& other) noexcept;
    FileLock& operator=(FileLock&& other) noexcept;
    ~FileLock();

private:
    explicit FileLock(int descriptor) : descriptor_(descriptor) {}
    int descriptor_;
};

}  // namespace strata::platform
