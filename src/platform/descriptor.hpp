#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <utility>

namespace strata::platform {

/// An open file, closed at the end of its life.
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

/// An exclusive lock on a file, which is made if need be; nothing if another holds it. The lock lasts as long
/// as the descriptor, so the system lets it go if the process dies.
std::optional<Descriptor> lockFile(const std::filesystem::path& path);

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using OwnedFile = std::unique_ptr<std::FILE, CloseFile>;

/// A file without a name in the user's temporary folder, unbuffered, to write and read. Null on failure.
OwnedFile temporaryFile();

}  // namespace strata::platform
