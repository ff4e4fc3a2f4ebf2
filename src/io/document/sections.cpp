#include "io/document/sections.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>

#include "base/error.hpp"
#include "io/document/codec.hpp"

namespace strata::document_format {
namespace {

/// As in PNG, the first byte is no text, and the line end shows whether a transfer has changed it.
constexpr std::string_view kSignature = "\x89STRATA\r\n";
constexpr std::size_t kNameLength = 7;
constexpr std::uint32_t kVersion = 1;
constexpr std::size_t kTagLength = 4;
constexpr std::string_view kEndTag = "DONE";

/// The checksum of what gave `sum`, followed by `bytes`.
std::uint32_t checksum(std::string_view bytes, std::uint32_t sum = 0) {
    if (bytes.empty()) return sum;
    return static_cast<std::uint32_t>(
        crc32_z(sum, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

bool isTag(std::string_view tag) {
    return std::ranges::all_of(tag, [](char c) { return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z'); });
}

}  // namespace

void throwDamaged(std::string_view how) {
    throw Error(fmt::format("the document is damaged: {}", how));
}

bool hasSignature(std::string_view bytes) {
    return bytes.size() > 1 && kSignature.starts_with(bytes.substr(0, kNameLength));
}

Sections splitSections(std::string_view bytes, const Progress& progress) {
    if (!hasSignature(bytes)) throw Error("this is not a Strata document");
    Decoder decoder(bytes);
    require(decoder.take(kSignature.size()) == kSignature, "its line ends were changed, as if it were text");
    const auto version = decoder.read<std::uint32_t>();
    require(version > 0, "it has no version");
    if (version > kVersion) {
        throw Error(fmt::format(
            "the document has format version {}, from a newer Strata; this one reads up to version {}",
            version, kVersion));
    }

    Sections sections;
    while (true) {
        progress.throwIfCancelled();
        const std::string_view tag = decoder.take(kTagLength);
        require(isTag(tag), "a section has no name");
        const std::string_view payload = decoder.take(decoder.read<std::uint64_t>());
        require(decoder.read<std::uint32_t>() == checksum(payload, checksum(tag)),
                fmt::format("section {} does not match its checksum", tag));
        if (tag == kEndTag) break;
        require(sections.emplace(tag, payload).second, fmt::format("section {} comes twice", tag));
    }
    require(decoder.atEnd(), "something follows its end");
    return sections;
}

bool isEssential(std::string_view tag) {
    return tag.front() <= 'Z';
}

void writeHeader(const Sink& sink) {
    sink(kSignature);
    sink(encode(kVersion));
}

void writeSection(std::string_view tag, std::string_view payload, const Sink& sink) {
    writeSection(
        tag, payload.size(), [&](const Sink& piece) { piece(payload); }, sink);
}

void writeSection(std::string_view tag, std::uint64_t size, const std::function<void(const Sink&)>& produce,
                  const Sink& sink) {
    sink(tag);
    sink(encode(size));
    std::uint32_t sum = checksum(tag);
    produce([&](std::string_view piece) {
        sum = checksum(piece, sum);
        if (!piece.empty()) sink(piece);
    });
    sink(encode(sum));
}

void writeEnd(const Sink& sink) {
    writeSection(kEndTag, {}, sink);
}

}  // namespace strata::document_format
