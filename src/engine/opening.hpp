#pragma once

#include <optional>

#include "engine/saving.hpp"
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

}  // namespace strata
