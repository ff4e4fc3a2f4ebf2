#pragma once

#include "io/document/document.hpp"
#include "pipeline/snapshot.hpp"

namespace strata {

/// A snapshot's graph, hierarchy and positions with these options, ready for the viewer's own state to be
/// added.
Document documentOf(const Snapshot& snapshot, const Options& options);

/// The endings that `writeData` knows.
std::span<const std::string_view> dataEndings();
/// A path's ending in lower case, with its dot.
std::string endingOf(const std::filesystem::path& path);
/// Writes a table, or for ".strata" the document.
void writeData(std::string_view ending, const Snapshot& snapshot, const Document& document, const Sink& sink);

}  // namespace strata
