#pragma once

#include <map>
#include <string_view>

#include "base/progress.hpp"
#include "platform/atomic_file.hpp"

/// The container of a document: a signature, a version, and tagged sections with checksums.
namespace strata::document_format {

/// The payloads by their four-letter tags.
using Sections = std::map<std::string_view, std::string_view>;

/// Throws Error, saying that the document is damaged and how.
[[noreturn]] void throwDamaged(std::string_view how);

inline void require(bool condition, std::string_view otherwise) {
    if (!condition) throwDamaged(otherwise);
}

bool hasSignature(std::string_view bytes);
/// Checks the version, the lengths and the checksums.
Sections splitSections(std::string_view bytes, const Progress& progress);
/// Whether a reader that does not know a section must refuse the document.
bool isEssential(std::string_view tag);

void writeHeader(const Sink& sink);
void writeSection(std::string_view tag, std::string_view payload, const Sink& sink);
/// The same for a payload of `size` bytes that `produce` hands over in pieces.
void writeSection(std::string_view tag, std::uint64_t size, const std::function<void(const Sink&)>& produce,
                  const Sink& sink);
void writeEnd(const Sink& sink);

}  // namespace strata::document_format
