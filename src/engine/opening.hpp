#pragma once

#include <map>
#include <optional>

#include "engine/snapshot.hpp"
#include "io/document.hpp"

namespace strata {

/// Options by name, as text, in the order given.
using OptionWords = std::vector<std::pair<std::string, std::string>>;

struct OpenRequest {
    /// Empty for the built-in sample, and "-" for standard input.
    std::filesystem::path path;
    ReadOptions read;
    /// They win over the options of a document.
    OptionWords overrides;
};

struct Opened {
    std::shared_ptr<Dataset> dataset;
    Options options;
    /// Present for a document. It lacks its hierarchy or its placement if an override invalidated that.
    std::optional<Document> document;
};

/// Reads a graph or a document. A graph starts from `inherited`. Throws Error.
Opened openFile(const OpenRequest& request, const Options& inherited, const Progress& progress = {});

/// Adds what only the viewer needs.
void prepareForViewing(Dataset& dataset);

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
