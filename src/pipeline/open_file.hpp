#pragma once

#include <optional>

#include "io/document/document.hpp"
#include "pipeline/snapshot.hpp"

namespace strata {

/// Options by name, as text, in the order given.
using OptionTexts = std::vector<std::pair<std::string, std::string>>;

struct OpenRequest {
    /// Empty for the built-in sample, and "-" for standard input.
    std::filesystem::path path;
    ReadOptions read;
    /// They win over the options of a document.
    OptionTexts overrides;
};

struct OpenedFile {
    std::shared_ptr<Dataset> dataset;
    Options options;
    /// Present for a document. It lacks its hierarchy or its placement if an override invalidated that.
    std::optional<Document> document;
};

/// Reads a graph or a document. A graph starts from `inherited`. Throws Error.
OpenedFile openFile(const OpenRequest& request, const Options& inherited, const Progress& progress = {});

/// A change to what is known of the nodes, which leaves the clusters and positions as they are.
struct NodeDataChange {
    /// Joined by id, unless empty.
    std::filesystem::path nodeTable;
    /// The attribute to label the nodes with, or "id"; empty for no change.
    std::string label;
};

/// A copy with the change made. Throws Error.
std::shared_ptr<Dataset> withNodeData(const Dataset& dataset, const NodeDataChange& change,
                                      const Progress& progress);
/// Work on a graph, as `document` has it, carried over to a changed copy. Throws Error if its options no
/// longer fit.
OpenedFile resumed(std::shared_ptr<Dataset> dataset, Document document);

/// Adds what only the viewer needs.
void prepareForViewing(Dataset& dataset);

}  // namespace strata
