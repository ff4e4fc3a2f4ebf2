#include "io/document/codec.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "io/read/text/unicode.hpp"

namespace strata::document_format {
namespace {

/// UTF-8, in which a document may also hold NULs.
bool isWellFormed(std::string_view text) {
    for (std::size_t valid = 0; !text.empty() && (valid = io::validLength(text)) < text.size();) {
        if (text[valid] != '\0') return false;
        text.remove_prefix(valid + 1);
    }
    return true;
}

constexpr std::size_t kEdgeBytes = 2 * sizeof(NodeId) + sizeof(float) + 1;
static_assert(offsetof(Edge, directed) + 1 == kEdgeBytes, "an edge is copied as it lies in memory");

}  // namespace

void Encoder::put(std::string_view text) {
    if (!isWellFormed(text)) refuse("a text is not UTF-8");
    put(size32(text));
    append(text);
}

void Encoder::put(const StringTable& table) {
    put(table.size());
    for (std::uint32_t number = 0; number < table.size(); ++number) put(table[number]);
}

void Encoder::put(const EdgeList& edges) {
    put(size32(edges));
    for (const Edge& edge : edges) {
        if (!std::isfinite(edge.weight)) refuse("a number is not finite");
        append({reinterpret_cast<const char*>(&edge), kEdgeBytes});
    }
}

void Encoder::append(std::string_view bytes) {
    constexpr std::size_t kPieceBytes = std::size_t{1} << 18U;
    count_ += bytes.size();
    if (!sink_) return;
    if (waiting_.size() + bytes.size() > kPieceBytes) finish();
    bytes.size() > kPieceBytes ? sink_(bytes) : void(waiting_ += bytes);
}

std::uint64_t Encoder::finish() {
    if (!waiting_.empty()) sink_(waiting_);
    waiting_.clear();
    return count_;
}

void streamSection(std::string_view tag, const std::function<void(Encoder&)>& fill, const Sink& sink) {
    const auto encodeTo = [&](const Sink& payload) {
        Encoder encoder(payload);
        fill(encoder);
        return encoder.finish();
    };
    writeSection(tag, encodeTo({}), encodeTo, sink);
}

void Encoder::refuse(std::string_view reason) {
    throw Error(fmt::format("the document cannot be saved: {}", reason));
}

std::string_view Decoder::takeText() {
    const std::string_view text = take(read<std::uint32_t>());
    require(isWellFormed(text), "a text is not UTF-8");
    return text;
}

void Decoder::get(bool& flag) {
    const auto byte = read<std::uint8_t>();
    require(byte <= 1, "a flag is neither 0 nor 1");
    flag = byte == 1;
}

void Decoder::get(EdgeList& edges) {
    const auto count = read<std::uint32_t>();
    edges.reserve(std::min<std::size_t>(count, rest_.size() / kEdgeBytes));
    for (std::uint32_t row = 0; row < count; ++row) {
        progress_.throwIfCancelled();
        edges.push_back(read<Edge>());
    }
}

void Decoder::get(StringTable& table) {
    const auto count = read<std::uint32_t>();
    for (std::uint32_t number = 0; number < count; ++number) {
        progress_.throwIfCancelled();
        require(table.intern(takeText()) == number, "an id or a value comes twice");
    }
}

}  // namespace strata::document_format
