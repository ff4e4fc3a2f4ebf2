#pragma once

#include <optional>

#include "io/document/document.hpp"
#include "pipeline/files/opened_files.hpp"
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
    /// The kept clustering to open a document at; empty for the one that was on show.
    std::string kept;
    /// A document whose hierarchy the graph is read under; empty for none.
    std::filesystem::path like;
    /// The measures that exports get as further columns.
    std::vector<std::string> measures;
    /// How many further runs measure the stability of the first clustering; 0 for none.
    int stabilityRuns = 0;
};

struct OpenedFile {
    std::shared_ptr<Dataset> dataset;
    Options options;
    /// Of a document: its view and its kept clusterings, among them any corrections that the request
    /// replaces.
    std::optional<Document> document;
    /// The clustering to show. It holds none if the method must run, and no placement if the layout must.
    KeptClustering start;
    /// The user's names from a hierarchy that is not the one to show.
    UserNames followingNames;
    OpenedFiles files;
    /// What was done that the user should hear of.
    std::vector<std::string> notes;
    int stabilityRuns = 0;
    /// What passes the options' filters; null if there are none.
    std::shared_ptr<Dataset> filtered;

    [[nodiscard]] const std::shared_ptr<Dataset>& shown() const { return filtered ? filtered : dataset; }
};

/// Reads a graph or a document. A graph starts from `inherited`. Throws Error.
OpenedFile openFile(const OpenRequest& request, const Options& inherited, const Progress& progress = {});

/// A change to the open graph that leaves its clusters as they are.
struct DataChange {
    /// Joined by id, unless empty.
    std::filesystem::path nodeTable;
    /// The attribute to label the nodes with, or "id"; empty for no change.
    std::string label;
    /// A newer version of the whole graph, unless empty.
    std::filesystem::path newerData;
};

/// Only the dataset, the files and the notes are filled in. Throws Error.
OpenedFile withDataChange(const Dataset& dataset, const DataChange& change, const Progress& progress);

/// Adds what only the viewer needs.
void prepareForViewing(Dataset& dataset, const Progress& progress = {});

}  // namespace strata
