#include "io/read/source/byte_stream.hpp"

#include <bzlib.h>
#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <optional>
#include <system_error>
#include <utility>

#include "base/error.hpp"
#include "io/read/limits.hpp"

namespace strata::io {
namespace {

constexpr std::size_t kSignatureBytes = 10;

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

enum class Unpacking { More, Ended, Damaged };

/// Both libraries keep their buffers in a struct of the same shape, and differ in three calls.
struct Gzip {
    static constexpr std::string_view kName = "gzip";
    z_stream stream{};

    static bool begins(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }
    Gzip() { inflateInit2(&stream, MAX_WBITS + 16); }
    Gzip(const Gzip&) = delete;
    ~Gzip() { inflateEnd(&stream); }
    Unpacking step() {
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status == Z_STREAM_END) return Unpacking::Ended;
        return status == Z_OK || status == Z_BUF_ERROR ? Unpacking::More : Unpacking::Damaged;
    }
};

struct Bzip2 {
    static constexpr std::string_view kName = "bzip2";
    bz_stream stream{};

    static bool begins(std::string_view bytes) {
        // "BZh" could begin a name, so the mark of the first block, or of the stream's end, must follow.
        return bytes.size() >= kSignatureBytes && bytes.starts_with("BZh") &&
               (bytes.substr(4, 6) == "1AY&SY" || bytes[4] == '\x17');
    }
    Bzip2() { BZ2_bzDecompressInit(&stream, 0, 0); }
    Bzip2(const Bzip2&) = delete;
    ~Bzip2() { BZ2_bzDecompressEnd(&stream); }
    Unpacking step() {
        const int status = BZ2_bzDecompress(&stream);
        if (status == BZ_STREAM_END) return Unpacking::Ended;
        return status == BZ_OK ? Unpacking::More : Unpacking::Damaged;
    }
};

template <class Codec>
class UnpackedStream : public ByteStream {
public:
    UnpackedStream(std::unique_ptr<ByteStream> packed, const StoredBytes& stored, const Progress& progress)
        : packed_(std::move(packed)), stored_(stored), progress_(progress) {}

    [[nodiscard]] std::size_t storedBytesRead() const override { return packed_->storedBytesRead(); }
    [[nodiscard]] bool isSlow() const override { return std::is_same_v<Codec, Bzip2> || packed_->isSlow(); }

private:
    std::size_t produce(std::span<char> room) override {
        std::size_t count = 0;
        while (count == 0 && (codec_ || beginPart())) count = unpackInto(room);
        produced_ += count;
        if (!limits::mayUnpack(produced_, storedBytesRead(), stored_.size)) {
            fail(fmt::format("unpacks to more than the limit of {} GiB, or {} times its size",
                             limits::kUnpackedBytes >> 30U, limits::kPackingRatio));
        }
        return count;
    }

    /// Parallel compressors write several streams in a row. Returns false at the end of the last.
    bool beginPart() {
        if (Codec::begins(packed_->peek(kSignatureBytes))) {
            codec_.emplace();
            return true;
        }
        for (std::string_view rest = packed_->take(); !rest.empty(); rest = packed_->take()) {
            // GCC 14 fails to compile a string_view of these bytes here.
            if (rest.find_first_not_of("\0\r\n", 0, 3) != rest.npos) fail("is followed by something else");
        }
        return false;
    }

    std::size_t unpackInto(std::span<char> room) {
        progress_.throwIfCancelled();
        const std::string_view offered = packed_->peek();
        auto& stream = codec_->stream;
        // Neither library writes to its input.
        stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(offered.data()));
        stream.avail_in = static_cast<unsigned>(offered.size());
        stream.next_out = reinterpret_cast<decltype(stream.next_out)>(room.data());
        stream.avail_out = static_cast<unsigned>(room.size());
        const Unpacking state = codec_->step();
        packed_->skip(offered.size() - stream.avail_in);
        const std::size_t count = room.size() - stream.avail_out;
        if (state == Unpacking::Damaged) fail("is damaged");
        if (state == Unpacking::More && offered.empty() && count == 0) fail("is cut short");
        if (state == Unpacking::Ended) codec_.reset();
        return count;
    }

    [[noreturn]] void fail(std::string_view cause) const {
        throw Error(fmt::format("{}: the {} data {}", stored_.name, Codec::kName, cause));
    }

    std::unique_ptr<ByteStream> packed_;
    const StoredBytes& stored_;
    const Progress& progress_;
    std::optional<Codec> codec_;
    std::size_t produced_ = 0;
};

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
    std::unique_ptr<ByteStream> stream = std::make_unique<StoredStream>(stored, progress);
    // Some web servers compress a compressed file again.
    for (int layer = 0; layer < 2; ++layer) {
        const std::string_view start = stream->peek(kSignatureBytes);
        if (Gzip::begins(start)) {
            stream = std::make_unique<UnpackedStream<Gzip>>(std::move(stream), stored, progress);
        } else if (Bzip2::begins(start)) {
            stream = std::make_unique<UnpackedStream<Bzip2>>(std::move(stream), stored, progress);
        }
    }
    return stream;
}

void failToRead(const std::string& name) {
    throw Error(fmt::format("{}: cannot read it: {}", name, std::generic_category().message(errno)));
}

}  // namespace strata::io
