#include <bzlib.h>
#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <cstdio>
#include <memory>
#include <system_error>

#include "graph/error.hpp"
#include "io/limits.hpp"
#include "io/read.hpp"

namespace strata {
namespace {

constexpr std::size_t kSourceChunk = std::size_t{1} << 18U;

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
        return bytes.size() >= 10 && bytes.starts_with("BZh") &&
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
void unpack(Source& source, std::size_t mostBytes, const Progress& progress) {
    const auto fail = [&](std::string_view cause) {
        throw Error(fmt::format("{}: the {} data {}", source.name, Codec::kName, cause));
    };
    std::string plain;
    std::string chunk(kSourceChunk, '\0');
    std::size_t at = 0;
    // Parallel compressors write several streams in a row.
    while (Codec::begins(std::string_view(source.bytes).substr(at))) {
        Codec codec;
        auto& stream = codec.stream;
        for (Unpacking state = Unpacking::More; state != Unpacking::Ended;) {
            progress.throwIfCancelled();
            const auto offered = static_cast<unsigned>(std::min(kSourceChunk, source.bytes.size() - at));
            stream.next_in = reinterpret_cast<decltype(stream.next_in)>(source.bytes.data() + at);
            stream.avail_in = offered;
            stream.next_out = reinterpret_cast<decltype(stream.next_out)>(chunk.data());
            stream.avail_out = kSourceChunk;
            state = codec.step();
            const std::size_t produced = kSourceChunk - stream.avail_out;
            at += offered - stream.avail_in;
            if (state == Unpacking::Damaged) fail("is damaged");
            if (state == Unpacking::More && offered == 0 && produced == 0) fail("is cut short");
            if (plain.size() + produced > std::min(mostBytes, limits::unpackedBytes(at))) {
                fail(fmt::format("unpacks to more than the limit of {} GiB, or {} times its size",
                                 limits::kUnpackedBytes >> 30U, limits::kPackingRatio));
            }
            plain.append(chunk, 0, produced);
        }
    }
    if (source.bytes.find_first_not_of(std::string_view("\0\r\n", 3), at) != std::string::npos)
        fail("is followed by something else");
    source.bytes = std::move(plain);
}

Source unpacked(Source source, const Progress& progress) {
    const std::size_t mostBytes = limits::unpackedBytes(source.bytes.size());
    // Some web servers compress a compressed file again.
    for (int layer = 0; layer < 2; ++layer) {
        if (Gzip::begins(source.bytes)) {
            unpack<Gzip>(source, mostBytes, progress);
        } else if (Bzip2::begins(source.bytes)) {
            unpack<Bzip2>(source, mostBytes, progress);
        }
    }
    return source;
}

[[noreturn]] void failToRead(const std::string& name) {
    throw Error(fmt::format("{}: cannot read it: {}", name, std::generic_category().message(errno)));
}

Source readWhole(std::FILE* file, std::string name, std::size_t expectedBytes, const Progress& progress) {
    Source source{std::move(name), {}};
    const auto checkSize = [&](std::size_t size) {
        if (size <= limits::kUnpackedBytes) return;
        throw Error(
            fmt::format("{}: larger than the limit of {} GiB", source.name, limits::kUnpackedBytes >> 30U));
    };
    checkSize(expectedBytes);
    source.bytes.reserve(expectedBytes);
    std::string chunk(kSourceChunk, '\0');
    while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file)) {
        progress.throwIfCancelled();
        checkSize(source.bytes.size() + count);
        source.bytes.append(chunk, 0, count);
    }
    if (std::ferror(file) != 0) failToRead(source.name);
    return unpacked(std::move(source), progress);
}

}  // namespace

Source openSource(const std::filesystem::path& path, const Progress& progress) {
    if (path == "-") return readWhole(stdin, "standard input", 0, progress);
    const auto close = [](std::FILE* file) { std::fclose(file); };
    const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"));
    if (!file) failToRead(path.string());
    std::error_code sizeUnknown;
    const std::uintmax_t size = std::filesystem::file_size(path, sizeUnknown);
    return readWhole(file.get(), path.string(), sizeUnknown ? 0 : size, progress);
}

Source sourceFromMemory(std::string name, std::string_view bytes) {
    return unpacked({std::move(name), std::string(bytes)}, {});
}

}  // namespace strata
