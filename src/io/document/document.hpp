#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "io/document/bookmark.hpp"
#include "io/document/stored_clustering.hpp"
#include "io/read/read.hpp"
#include "platform/atomic_file.hpp"

namespace strata {

/// What a `.strata` file holds. docs/document-format.md gives the format.
struct Document {
    std::shared_ptr<const Graph> graph;
    std::shared_ptr<const Hierarchy> hierarchy;
    /// Null when there was no layout.
    std::shared_ptr<const Placement> placement;
    StoredOptions options;
    /// The camera and whatever else the viewer keeps, as named lists of numbers.
    std::map<std::string, std::vector<double>> view;
    /// The clusters that the cut descends into.
    std::vector<ClusterId> openClusters;
    /// May be empty.
    Hues hues;
    UserNames names;
    /// Oldest first.
    std::vector<KeptClustering> kept;
    /// The nodes that the hierarchy is over, if a filter leaves out some of the graph's; else null.
    SharedIds shownIds;
    std::vector<Bookmark> bookmarks;
    /// Set if the graph is a web site: its folder, or empty for an archive.
    std::optional<std::string> siteFolder;
};

/// True for anything that begins as a document does, whole or not.
bool isDocument(const Source& source);

/// Throws Error for a damaged document and for one from a newer version. Whatever the bytes, every index in
/// the result is in range, every number finite and all text UTF-8, and memory follows the size of the source.
Document readDocument(const Source& source, const Progress& progress = {});

/// Needs a graph and a hierarchy. Throws Error rather than write what would not read back.
void writeDocument(const Document& document, const Sink& sink);

}  // namespace strata
