// Any bytes must give an Error, or a document that can be exported, saved and opened again.
#include <algorithm>
#include <cstring>

#include "base/error.hpp"
#include "invariants.hpp"
#include "io/document/sections.hpp"

namespace {

using namespace strata;

/// Recomputes the checksums, which would otherwise reject every mutation.
std::string withChecksums(std::string_view bytes) {
    constexpr std::size_t kTag = 4;
    constexpr std::size_t kChecksum = 4;
    std::string sealed;
    const Sink sink = [&](std::string_view part) { sealed += part; };
    document_format::writeHeader(sink);
    bytes.remove_prefix(std::min(bytes.size(), sealed.size()));
    for (std::uint64_t length = 0; bytes.size() >= kTag + sizeof length;) {
        std::memcpy(&length, bytes.data() + kTag, sizeof length);
        const std::string_view payload = bytes.substr(kTag + sizeof length, length);
        document_format::writeSection(bytes.substr(0, kTag), payload, sink);
        bytes.remove_prefix(std::min(bytes.size(), kTag + sizeof length + payload.size() + kChecksum));
    }
    return sealed;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string bytes(data, data + size);
    for (const std::string& content : {bytes, withChecksums(bytes)}) {
        Document document;
        try {
            document = readDocument({"input", content});
        } catch (const Error&) {
            continue;
        }
        for (std::size_t turn = 0; turn < fuzz::kExportKinds; ++turn) fuzz::checkExport(document, turn);
    }
    return 0;
}
