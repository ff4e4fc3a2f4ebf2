#pragma once

#include <cstdio>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/progress.hpp"

namespace strata::io {

/// Bytes, perhaps compressed, that can be read more than once. It owns neither the file nor the memory.
struct StoredBytes {
    /// As errors name it.
    std::string name;
    std::size_t size = 0;
    /// Null if the bytes are in memory.
    std::FILE* file = nullptr;
    std::string_view memory;
    /// If the bytes are an archive: which of its files is meant, counted from 0.
    std::optional<std::size_t> member;
};

/// Reads bytes in order, in constant memory. A view is valid until the next `peek` or `take`.
class ByteStream {
public:
    virtual ~ByteStream() = default;

    /// What comes next: at least `fewest` bytes, unless the end is nearer.
    std::string_view peek(std::size_t fewest = 1);
    void skip(std::size_t count) { begin_ += count; }
    /// Empty at the end.
    std::string_view take();
    /// How many of the stored bytes it has used.
    [[nodiscard]] virtual std::size_t storedBytesRead() const = 0;
    /// Whether reading it costs about as much as parsing its output.
    [[nodiscard]] virtual bool isSlow() const { return false; }

private:
    /// Returns the count of bytes written to `room`, which is 0 only at the end.
    virtual std::size_t produce(std::span<char> room) = 0;

    std::string buffer_;
    std::size_t begin_ = 0;
    std::size_t end_ = 0;
};

/// The bytes from their start, decompressed. Reading throws Error for damage, and as soon as it is clear that
/// they unpack to more than the limit. Both arguments must outlive the stream.
std::unique_ptr<ByteStream> streamOf(const StoredBytes& stored, const Progress& progress);

/// Throws Error if the first `read` stored bytes have unpacked to too much. `packing` is "gzip" or the like.
void checkUnpackedSize(const StoredBytes& stored, std::string_view packing, std::size_t read,
                       std::size_t produced);

/// Throws Error with the cause that errno gives.
[[noreturn]] void failToRead(const std::string& name);

}  // namespace strata::io
