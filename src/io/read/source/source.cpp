// Brings a file into memory. A large one is first scanned in constant memory to check the limits and the free
// memory, so that refusing it is cheap.
#include <fmt/core.h>

#include <optional>
#include <system_error>

#include "base/error.hpp"
#include "io/read/limits.hpp"
#include "io/read/prescan/prescan.hpp"
#include "io/read/read.hpp"
#include "io/read/site/site.hpp"
#include "io/read/source/archive.hpp"
#include "io/read/source/byte_stream.hpp"
#include "io/read/source/members.hpp"
#include "io/read/source/spill_buffer.hpp"
#include "io/read/text/quote.hpp"
#include "platform/memory_guard.hpp"
#include "platform/memory_hints.hpp"

namespace strata {
namespace io {
namespace {

/// What a file is opened for. The default is a file of any kind, such as a script.
struct OpenPurpose {
    /// Set for a graph, which is then prescanned.
    const ReadOptions* graph = nullptr;
    bool nodeTable = false;
};

void checkSize(const std::string& name, const GraphSize& size) {
    if (size.hasTooManyNodes())
        throw Error(fmt::format("{}: more nodes than the limit of {}", name, limits::kNodes));
    if (size.hasTooManyEdges())
        throw Error(fmt::format("{}: more edges than the limit of {}", name, limits::kEdges));
}

/// The unpacked size of a large file. `options` are null for one that is no graph.
std::size_t checkedSize(const StoredBytes& stored, const ReadOptions* options, const Progress& progress) {
    const auto prescanUpTo = [&](std::size_t mostBytes) {
        if (options == nullptr) return GraphSize();
        const GraphSize counted = prescanSize(*streamOf(stored, progress), stored.name, *options, mostBytes);
        checkSize(stored.name, counted);
        return counted;
    };
    // The cheapest checks come first: declared counts, then size and nesting, then the listed nodes and
    // edges.
    GraphSize graph = prescanUpTo(1);
    const std::unique_ptr<ByteStream> stream = streamOf(stored, progress);
    const std::size_t size = (options != nullptr ? scanLimits(*stream, stored.name, *options)
                                                 : LimitScanner(*stream, stored.name).finish())
                                 .size;
    // An edge takes at least four bytes of text.
    if (size > limits::kBytesThatNeedNoPrescan ||
        !platform::hasMemoryFor(GraphSize{0, size / 4}.bytesToRead(size)))
        graph = prescanUpTo(size);
    platform::requireMemory(graph.bytesToRead(size), "reading " + stored.name);
    return size;
}

/// The unpacked bytes, or nothing if there are more than `mostBytes`.
std::optional<std::string> wholeOf(const StoredBytes& stored, std::size_t mostBytes, std::size_t likelyBytes,
                                   const Progress& progress) {
    std::string whole;
    platform::reserveLarge(whole, likelyBytes);
    platform::populatePages(whole.data(), likelyBytes);
    const std::unique_ptr<ByteStream> stream = streamOf(stored, progress);
    for (std::string_view bytes = stream->take(); !bytes.empty(); bytes = stream->take()) {
        if (whole.size() + bytes.size() > mostBytes) return std::nullopt;
        whole += bytes;
    }
    return whole;
}

Source sourceOf(const StoredBytes& stored, const ReadOptions* options, const Progress& progress) {
    std::optional<std::string> whole;
    if (stored.size <= limits::kReadWithoutScan)
        whole = wholeOf(stored, limits::kReadWithoutScan, stored.size, progress);
    if (!whole) {
        const std::size_t size = checkedSize(stored, options, progress);
        whole = wholeOf(stored, size, size, progress);
    }
    if (!whole) throw Error(fmt::format("{}: it grew while it was being read", stored.name));
    return {stored.name, std::move(*whole)};
}

Source sourceInArchive(StoredBytes stored, OpenPurpose purpose, const Progress& progress) {
    const ArchiveContents contents = inspectArchive(
        stored, purpose.graph != nullptr ? purpose.graph->member : "", purpose.nodeTable, progress);
    if (contents.kind == ArchiveContents::Kind::Workbook) return sourceOf(stored, nullptr, progress);
    if (contents.kind == ArchiveContents::Kind::Site)
        return {.name = stored.name, .site = siteInArchive(stored, progress)};
    stored.name += '/' + printable(contents.path);
    stored.member = contents.member;
    Source source = sourceOf(stored, purpose.graph, progress);
    source.members = contents.others;
    source.members.insert(source.members.begin(), contents.path);
    return source;
}

Source sourceOfAny(const StoredBytes& stored, OpenPurpose purpose, const Progress& progress) {
    checkFileSize(stored.name, stored.size);
    const std::unique_ptr<ByteStream> stream = streamOf(stored, progress);
    if (!archiveKind(*stream).empty()) return sourceInArchive(stored, purpose, progress);
    if (!stream->isSlow()) return sourceOf(stored, purpose.graph, progress);
    // bzip2 and xz are too slow to unpack again for each pass.
    SpillBuffer buffer(stored.name);
    for (std::string_view bytes = stream->take(); !bytes.empty(); bytes = stream->take()) buffer.add(bytes);
    return sourceOf(buffer.stored(), purpose.graph, progress);
}

Source sourceOfPipe(std::FILE* pipe, const std::string& name, OpenPurpose purpose, const Progress& progress) {
    constexpr std::size_t kChunkBytes = std::size_t{1} << 16U;
    std::string chunk(kChunkBytes, '\0');
    SpillBuffer buffer(name);
    while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), pipe)) {
        progress.throwIfCancelled();
        checkFileSize(name, buffer.size() + count);
        buffer.add({chunk.data(), count});
    }
    if (std::ferror(pipe) != 0) failToRead(name);
    return sourceOfAny(buffer.stored(), purpose, progress);
}

Source sourceAt(const std::filesystem::path& path, OpenPurpose purpose, const Progress& progress) {
    if (path == "-") return sourceOfPipe(stdin, "standard input", purpose, progress);
    if (std::error_code missing; purpose.graph != nullptr && is_directory(path, missing)) {
        // Without a final slash or dot, so that the name ends in the folder's own.
        const std::filesystem::path whole = (absolute(path) / "").lexically_normal().parent_path();
        return {.name = whole.string(), .site = siteInFolder(path, progress)};
    }
    const platform::OwnedFile file(std::fopen(path.c_str(), "rb"));
    if (!file) failToRead(path.string());
    std::error_code noRegularFile;
    const std::uintmax_t size = std::filesystem::file_size(path, noRegularFile);
    if (noRegularFile) return sourceOfPipe(file.get(), path.string(), purpose, progress);
    return sourceOfAny({path.string(), size, file.get()}, purpose, progress);
}

}  // namespace
}  // namespace io

Source openSource(const std::filesystem::path& path, const Progress& progress) {
    return io::sourceAt(path, {}, progress);
}

Source openNodeSource(const std::filesystem::path& path, const Progress& progress) {
    return io::sourceAt(path, {.nodeTable = true}, progress);
}

Source openGraphSource(const std::filesystem::path& path, const ReadOptions& options,
                       const Progress& progress) {
    return io::sourceAt(path, {&options}, progress);
}

Source sourceFromMemory(std::string name, std::string_view bytes) {
    return io::sourceOfAny({std::move(name), bytes.size(), nullptr, bytes}, {}, {});
}

}  // namespace strata
