#include "io/read/source/byte_stream.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <optional>
#include <system_error>
#include <utility>

#include "base/error.hpp"
#include "io/read/limits.hpp"
#include "io/read/source/archive.hpp"

namespace strata::io {
namespace {

class StoredStream : public ByteStream {
public:
    StoredStream(const StoredBytes& stored, const Progress& progress) : stored_(stored), progress_(progress) {
        if (stored.file != nullptr && std::fseek(stored.file, 0, SEEK_SET) != 0) failToRead(stored.name);
    }

    [[nodiscard]] std::size_t storedBytesRead() const override { return read_; }

private:
    std::size_t produce(std::span<char> room) override {
        progress_.throwIfCancelled();
        const std::size_t count = stored_.file == nullptr
                                      ? stored_.memory.copy(room.data(), room.size(), read_)
                                      : std::fread(room.data(), 1, room.size(), stored_.file);
        if (stored_.file != nullptr && std::ferror(stored_.file) != 0) failToRead(stored_.name);
        read_ += count;
        return count;
    }

    const StoredBytes& stored_;
    const Progress& progress_;
    std::size_t read_ = 0;
};

/// gzip does not go through libarchive, which ignores its checksum and so would pass damaged data on.
class GzipStream : public ByteStream {
public:
    GzipStream(std::unique_ptr<ByteStream> packed, const StoredBytes& stored, const Progress& progress)
        : packed_(std::move(packed)), stored_(stored), progress_(progress) {
        inflateInit2(&zlib_, MAX_WBITS + 16);
    }
    GzipStream(const GzipStream&) = delete;
    GzipStream& operator=(const GzipStream&) = delete;
    ~GzipStream() override { inflateEnd(&zlib_); }

    [[nodiscard]] std::size_t storedBytesRead() const override { return packed_->storedBytesRead(); }
    [[nodiscard]] bool isSlow() const override { return packed_->isSlow(); }

private:
    std::size_t produce(std::span<char> room) override {
        std::size_t count = 0;
        while (count == 0 && (inPart_ || beginPart())) count = inflateInto(room);
        checkUnpackedSize(stored_, "gzip", storedBytesRead(), produced_ += count);
        return count;
    }

    /// Parallel compressors write several streams in a row. Returns false at the end of the last.
    bool beginPart() {
        if (compressionKind(*packed_) == "gzip") return inPart_ = inflateReset(&zlib_) == Z_OK;
        for (std::string_view rest = packed_->take(); !rest.empty(); rest = packed_->take()) {
            // GCC 14 fails to compile a string_view of these bytes here.
            if (rest.find_first_not_of("\0\r\n", 0, 3) != rest.npos) fail("is followed by something else");
        }
        return false;
    }

    std::size_t inflateInto(std::span<char> room) {
        progress_.throwIfCancelled();
        const std::string_view offered = packed_->peek();
        // zlib does not write to its input.
        zlib_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(offered.data()));
        zlib_.avail_in = static_cast<unsigned>(offered.size());
        zlib_.next_out = reinterpret_cast<Bytef*>(room.data());
        zlib_.avail_out = static_cast<unsigned>(room.size());
        const int status = inflate(&zlib_, Z_NO_FLUSH);
        packed_->skip(offered.size() - zlib_.avail_in);
        const std::size_t count = room.size() - zlib_.avail_out;
        inPart_ = status != Z_STREAM_END;
        if (inPart_ && status != Z_OK && status != Z_BUF_ERROR) fail("is damaged");
        if (inPart_ && offered.empty() && count == 0) fail("is cut short");
        return count;
    }

    [[noreturn]] void fail(std::string_view cause) const {
        throw Error(fmt::format("{}: the gzip data {}", stored_.name, cause));
    }

    std::unique_ptr<ByteStream> packed_;
    const StoredBytes& stored_;
    const Progress& progress_;
    z_stream zlib_{};
    bool inPart_ = false;
    std::size_t produced_ = 0;
};

std::unique_ptr<ByteStream> archiveMember(std::unique_ptr<ByteStream> packed, std::size_t index,
                                          const StoredBytes& stored, const Progress& progress) {
    auto archive = std::make_unique<Archive>(std::move(packed), stored, progress);
    for (std::size_t count = 0; count <= index; ++count) archive->next();
    return archive;
}

std::unique_ptr<ByteStream> decompressed(std::unique_ptr<ByteStream> stream, const StoredBytes& stored,
                                         const Progress& progress) {
    for (int layer = 0; layer < limits::kCompressionLayers; ++layer) {
        const std::string_view kind = compressionKind(*stream);
        if (kind.empty()) break;
        stream = kind == "gzip" ? std::make_unique<GzipStream>(std::move(stream), stored, progress)
                                : archiveMember(std::move(stream), 0, stored, progress);
    }
    return stream;
}

}  // namespace

std::string_view ByteStream::peek(std::size_t fewest) {
    constexpr std::size_t kBufferBytes = std::size_t{1} << 16U;
    if (end_ - begin_ < fewest) {
        std::char_traits<char>::move(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
        end_ -= std::exchange(begin_, 0);
        buffer_.resize(std::max({buffer_.size(), kBufferBytes, fewest}));
        for (std::size_t count = 1; end_ < fewest && count > 0; end_ += count)
            count = produce(std::span(buffer_).subspan(end_));
    }
    return std::string_view(buffer_).substr(begin_, end_ - begin_);
}

std::string_view ByteStream::take() {
    const std::string_view bytes = peek();
    skip(bytes.size());
    return bytes;
}

std::unique_ptr<ByteStream> streamOf(const StoredBytes& stored, const Progress& progress) {
    auto stream = decompressed(std::make_unique<StoredStream>(stored, progress), stored, progress);
    if (!stored.member) return stream;
    return decompressed(archiveMember(std::move(stream), *stored.member, stored, progress), stored, progress);
}

void checkUnpackedSize(const StoredBytes& stored, std::string_view packing, std::size_t read,
                       std::size_t produced) {
    if (limits::mayUnpack(produced, read, stored.size)) return;
    throw Error(fmt::format("{}: the {} data unpacks to more than the limit of {} GiB, or {} times its size",
                            stored.name, packing, limits::kUnpackedBytes >> 30U, limits::kPackingRatio));
}

void failToRead(const std::string& name) {
    throw Error(fmt::format("{}: cannot read it: {}", name, std::generic_category().message(errno)));
}

}  // namespace strata::io
