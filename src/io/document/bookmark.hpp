#pragma once

#include <string>
#include <vector>

#include "io/document/stored_clustering.hpp"

namespace strata {

/// A node by its id, or the cluster that holds it on a level. It still means something after the graph has
/// been clustered again or updated.
struct StoredItem {
    std::string id;
    LevelId level{0};

    bool operator==(const StoredItem&) const = default;
};

/// A view that the user has named.
struct Bookmark {
    std::string name;
    std::string note;
    /// As the document's own; empty for the overview.
    std::vector<double> camera;
    /// Those that choose the view, its planes and its colours.
    StoredOptions options;
    /// These two have one entry or none.
    std::vector<StoredItem> focus;
    std::vector<LevelId> cutLevel;
    /// The cut's exceptions.
    std::vector<StoredItem> opened;
    std::vector<StoredItem> closed;
    std::vector<StoredItem> dived;

    bool operator==(const Bookmark&) const = default;
};

}  // namespace strata
