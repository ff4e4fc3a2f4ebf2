#pragma once

#include "graph/progress.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

struct FocusOptions {
    /// None for the node of highest degree.
    NodeId focus;
    int levels = 6;
};

/// Fills the tree's `focus` and `reach`.
Hierarchy clusterByFocus(const Adjacency& graph, const FocusOptions& options, const Progress& progress = {});

}  // namespace strata
