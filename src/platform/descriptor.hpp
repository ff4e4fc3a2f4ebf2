#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <utility>

namespace strata::platform {

/// Owns a file descriptor, and closes it in the destructor.
class Descriptor {
public:
    /// Takes the flags and mode of open(2). On failure it is not open, and errno says why.
    Descriptor(const std::filesystem::path& path, int flags, unsigned mode = 0);
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept;
    ~Descriptor();

    [[nodiscard]] bool isOpen() const { return number_ >= 0; }
    [[nodiscard]] int number() const { return number_; }

private:
    int number_;
};

/// An exclusive lock on a file, which is created if needed; nothing if it is already locked. The lock lasts
/// as long as the descriptor, so the system releases it if the process dies.
std::optional<Descriptor> lockFile(const std::filesystem::path& path);

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using OwnedFile = std::unique_ptr<std::FILE, CloseFile>;

/// A file without a name in the user's temporary folder, unbuffered, to write and read. Null on failure.
OwnedFile temporaryFile();

}  // namespace strata::platform
