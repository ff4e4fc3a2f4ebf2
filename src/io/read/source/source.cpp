// Brings a file into memory. A large one is first gone through in fixed memory, to see that it is within the
// limits, so that a refusal costs no more than a scan.
#include <fmt/core.h>

#include <optional>
#include <system_error>

#include "base/error.hpp"
#include "io/read/limits.hpp"
#include "io/read/prescan/prescan.hpp"
#include "io/read/read.hpp"
#include "io/read/source/byte_stream.hpp"
#include "io/read/source/spool.hpp"

namespace strata {
namespace io {
namespace {

void checkTally(const std::string& name, const Tally& tally) {
    if (tally.hasTooManyNodes())
        throw Error(fmt::format("{}: more nodes than the limit of {}", name, limits::kNodes));
    if (tally.hasTooManyEdges())
        throw Error(fmt::format("{}: more edges than the limit of {}", name, limits::kEdges));
}

/// The unpacked size of a large file. `options` are null for one that is no graph.
std::size_t checkedSize(const Stored& stored, const ReadOptions* options, const Progress& progress) {
    const auto takePrescanOf = [&](std::size_t mostBytes) {
        if (options == nullptr) return;
        checkTally(stored.name, takePrescan(*streamOf(stored, progress), stored.name, *options, mostBytes));
    };
    // The quickest come first: what the file declares at its start, its size and nesting, and what it lists.
    takePrescanOf(1);
    const std::unique_ptr<ByteStream> stream = streamOf(stored, progress);
    const std::size_t size =
        (options != nullptr ? skimGraph(*stream, stored.name, *options) : Skim(*stream, stored.name).finish())
            .size;
    if (size > limits::kBytesThatNeedNoPrescan) takePrescanOf(size);
    return size;
}

/// Nothing if they unpack to more than `mostBytes`.
std::optional<std::string> wholeOf(const Stored& stored, std::size_t mostBytes, std::size_t likelyBytes,
                                   const Progress& progress) {
    std::string whole;
    whole.reserve(likelyBytes);
    const std::unique_ptr<ByteStream> stream = streamOf(stored, progress);
    for (std::string_view bytes = stream->take(); !bytes.empty(); bytes = stream->take()) {
        if (whole.size() + bytes.size() > mostBytes) return std::nullopt;
        whole += bytes;
    }
    return whole;
}

Source sourceOf(const Stored& stored, const ReadOptions* options, const Progress& progress) {
    std::optional<std::string> whole;
    if (stored.size <= limits::kHeldUnchecked)
        whole = wholeOf(stored, limits::kHeldUnchecked, stored.size, progress);
    if (!whole) {
        const std::size_t size = checkedSize(stored, options, progress);
        whole = wholeOf(stored, size, size, progress);
    }
    if (!whole) throw Error(fmt::format("{}: it grew while it was being read", stored.name));
    return {stored.name, std::move(*whole)};
}

/// bzip2 is too slow to unpack again for each pass.
Source sourceOfAny(const Stored& stored, const ReadOptions* options, const Progress& progress) {
    checkFileSize(stored.name, stored.size);
    const std::unique_ptr<ByteStream> stream = streamOf(stored, progress);
    if (!stream->isSlow()) return sourceOf(stored, options, progress);
    Spool spool(stored.name);
    for (std::string_view bytes = stream->take(); !bytes.empty(); bytes = stream->take()) spool.add(bytes);
    return sourceOf(spool.stored(), options, progress);
}

Source sourceOfPipe(std::FILE* pipe, const std::string& name, const ReadOptions* options,
                    const Progress& progress) {
    constexpr std::size_t kChunkBytes = std::size_t{1} << 16U;
    std::string chunk(kChunkBytes, '\0');
    Spool spool(name);
    while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), pipe)) {
        progress.throwIfCancelled();
        checkFileSize(name, spool.size() + count);
        spool.add({chunk.data(), count});
    }
    if (std::ferror(pipe) != 0) failToRead(name);
    return sourceOfAny(spool.stored(), options, progress);
}

Source sourceAt(const std::filesystem::path& path, const ReadOptions* options, const Progress& progress) {
    if (path == "-") return sourceOfPipe(stdin, "standard input", options, progress);
    const platform::OwnedFile file(std::fopen(path.c_str(), "rb"));
    if (!file) failToRead(path.string());
    std::error_code noRegularFile;
    const std::uintmax_t size = std::filesystem::file_size(path, noRegularFile);
    if (noRegularFile) return sourceOfPipe(file.get(), path.string(), options, progress);
    return sourceOfAny({path.string(), size, file.get()}, options, progress);
}

}  // namespace
}  // namespace io

Source openSource(const std::filesystem::path& path, const Progress& progress) {
    return io::sourceAt(path, nullptr, progress);
}

Source openGraphSource(const std::filesystem::path& path, const ReadOptions& options,
                       const Progress& progress) {
    return io::sourceAt(path, &options, progress);
}

Source sourceFromMemory(std::string name, std::string_view bytes) {
    return io::sourceOfAny({std::move(name), bytes.size(), nullptr, bytes}, nullptr, {});
}

}  // namespace strata
