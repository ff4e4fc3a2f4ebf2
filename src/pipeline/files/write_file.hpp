#pragma once

#include "io/document/document.hpp"
#include "pipeline/snapshot.hpp"

namespace strata {

StoredOptions storedOptions(const Options& options);
/// Throws Error for an unknown option or a wrong value.
Options optionsFrom(const StoredOptions& stored);

/// `document` with a snapshot's graph, hierarchy, positions and names, and with these options.
Document documentOf(const Snapshot& snapshot, const Options& options, Document document = {});

/// The endings that `writeData` knows.
std::span<const std::string_view> dataEndings();
/// A path's ending in lower case, with its dot.
std::string endingOf(const std::filesystem::path& path);
/// Writes a table, or for ".strata" the document.
void writeData(std::string_view ending, const Snapshot& snapshot, const Document& document, const Sink& sink);

}  // namespace strata
