#pragma once

#include <string>
#include <vector>

#include "graph/graph.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// With neither columns nor a separator, the groups of the file are used.
struct GivenOptions {
    /// Node attributes, from coarse to fine.
    std::vector<std::string> columns;
    /// What to split labels at; ids are split instead when no label has it.
    std::string separator;
    int levels = 6;
};

/// Throws Error for an unknown column, or when there is nothing to group by.
Hierarchy clusterAsGiven(const Graph& graph, const GivenOptions& options);

}  // namespace strata
