#include "io/read/prescan/prescan.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "io/read/format_table.hpp"
#include "io/read/limits.hpp"
#include "io/read/prescan/counters.hpp"
#include "io/read/text/decode.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

std::string_view nextPiece(ByteStream& stream) {
    const std::size_t pieceBytes = limits::kFuzzing ? 8192 : std::size_t{1} << 20U;
    const std::string_view bytes = stream.peek(pieceBytes);
    if (bytes.size() < pieceBytes) return bytes;
    for (const std::string_view breaks : {"\n\r", ">}];", " "}) {
        if (const std::size_t last = bytes.find_last_of(breaks); last != bytes.npos)
            return bytes.substr(0, last + 1);
    }
    return bytes;
}

bool isWide(std::string_view bytes) {
    return contains(bytes, {"\0", 1});
}

/// The format, or null if its brackets cannot be found without decoding: in UTF-16 and in East Asian code
/// pages, a part of a letter may look like one.
const Format* scannableFormat(Source start, const ReadOptions& options) {
    if (!options.encoding.empty() || isWide(start.bytes) || contains(start.bytes, "\x1B")) return nullptr;
    const Progress unreported;
    Input head(std::move(start), options, unreported);
    try {
        decodeText(head);
        return chooseFormat(head);
    } catch (const Error&) {
        return nullptr;
    }
}

}  // namespace

bool GraphSize::hasTooManyNodes() const {
    return nodes > (declared ? limits::kNodes : (limits::kNodes + limits::kNodesBuilt) / 2);
}

bool GraphSize::hasTooManyEdges() const {
    return edges > limits::kEdges;
}

std::size_t GraphSize::bytesToRead(std::size_t textBytes) const {
    constexpr std::size_t kPerNode = 32;
    constexpr std::size_t kPerListedEdge = 8;
    // Two arcs, each with its row while they are sorted. The text is freed by then.
    constexpr std::size_t kPerAdjacentEdge = 20;
    return kPerNode * nodes + kPerListedEdge * edges +
           std::max<std::size_t>(textBytes, kPerAdjacentEdge * edges);
}

void Prescan::forEachPiece(const std::function<void(std::string_view)>& visit) {
    std::string narrowed;
    for (std::size_t read = 0; read < mostBytes_ && !size().hasTooManyNodes() && !size().hasTooManyEdges();) {
        std::string_view piece = nextPiece(stream_);
        if (piece.empty()) return;
        stream_.skip(piece.size());
        read += piece.size();
        // Counting needs only distinct ids, so for UTF-16 and UTF-32 it is enough to drop the zero bytes.
        if (isWide(piece) || contains(piece, "\r")) {
            narrowed = piece;
            std::erase(narrowed, '\0');
            std::ranges::replace(narrowed, '\r', '\n');
            piece = narrowed;
        }
        visit(piece);
    }
}

GraphSize Prescan::size() const {
    if (declared_.declared) return declared_;
    // An edge may name by its place a node that is listed by its id, so the two are not added.
    return {std::max(listed_, names_.estimate()), edges_};
}

GraphSize prescanSize(ByteStream& stream, const std::string& name, const ReadOptions& options,
                      std::size_t mostBytes) {
    const Progress unreported;
    std::string_view start = nextPiece(stream);
    // Whole characters, whether of UTF-16 or UTF-32.
    if (isWide(start)) start.remove_suffix(start.size() % 4);
    Input head({name, std::string(start)}, options, unreported);
    Prescan prescan(head, stream, mostBytes);
    try {
        decodeText(head);
        const Format* format = chooseFormat(head);
        if (format == nullptr || format->read == nullptr) countTable(prescan, format);
        if (format != nullptr && format->count != nullptr) format->count(prescan);
    } catch (const Error&) {
        return {};
    }
    return prescan.size();
}

LimitScanner::Result scanLimits(ByteStream& stream, const std::string& name, const ReadOptions& options) {
    const Format* format = scannableFormat({name, std::string(nextPiece(stream))}, options);
    LimitScanner scan(stream, name);
    if (format != nullptr && format->scanNesting != nullptr) format->scanNesting(scan);
    return scan.finish();
}

}  // namespace strata::io
