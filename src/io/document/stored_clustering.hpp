#pragma once

#include <map>

#include "hierarchy/names/user_names.hpp"
#include "layout/placement.hpp"

namespace strata {

/// Each cluster's entry in the palette.
using Hues = IdVector<ClusterId, std::uint8_t>;

/// Options as text, by the names of their flags.
using StoredOptions = std::map<std::string, std::string>;

/// All that is needed to show a clustering again, and nothing that can be derived.
struct StoredClustering {
    /// The nodes that the tree is over. After an update they are no longer those of the open graph.
    SharedIds ids;
    Tree tree;
    /// Null when there was no layout. One without regions gives only the nodes' rough places.
    std::shared_ptr<const Placement> placement;
    /// May be empty.
    Hues hues;
    UserNames names;
};

/// A clustering that a document keeps beside the one on show.
struct KeptClustering {
    std::string name;
    StoredOptions options;
    /// The nodes that the user had dragged.
    std::vector<NodeId> pins;
    std::shared_ptr<const StoredClustering> clustering;
};

}  // namespace strata
