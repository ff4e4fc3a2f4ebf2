#include "platform/descriptor.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

namespace strata::platform {

Descriptor::Descriptor(const std::filesystem::path& path, int flags, unsigned mode)
    : number_(::open(path.c_str(), flags | O_CLOEXEC, mode)) {}

Descriptor& Descriptor::operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
}

Descriptor::~Descriptor() {
    if (isOpen()) ::close(number_);
}

std::optional<Descriptor> lockFile(const std::filesystem::path& path) {
    Descriptor file(path, O_RDWR | O_CREAT, 0600);
    if (!file.isOpen() || ::flock(file.number(), LOCK_EX | LOCK_NB) != 0) return std::nullopt;
    return file;
}

OwnedFile temporaryFile() {
    std::error_code missing;
    std::string path = std::filesystem::temp_directory_path(missing) / "strata-XXXXXX";
    const int number = missing ? -1 : ::mkostemp(path.data(), O_CLOEXEC);
    if (number < 0) return nullptr;
    ::unlink(path.c_str());
    OwnedFile file(::fdopen(number, "w+b"));
    file ? std::setvbuf(file.get(), nullptr, _IONBF, 0) : ::close(number);
    return file;
}

}  // namespace strata::platform
