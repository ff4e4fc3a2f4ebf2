#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "base/progress.hpp"
#include "graph/graph.hpp"
#include "io/document/stored_clustering.hpp"

namespace strata {

/// One way to group the nodes of the open graph.
struct Grouping {
    /// The level of another hierarchy that it is; none for a column.
    LevelId level;
    /// By node: its group, or kNoIndex if it has no value or the other hierarchy lacks it.
    std::vector<std::uint32_t> groupOf;
    std::vector<std::string> groupNames;
};

/// What a clustering is compared with: a column, or the levels of another hierarchy. Nodes are matched by id.
struct Reference {
    std::string name;
    /// At least one, and each has a group for some node.
    std::vector<Grouping> groupings;
    /// How many nodes only the other hierarchy has.
    std::uint32_t foreignNodes = 0;
};

// Each throws Error if there is no such thing, or if it groups no node of the graph.

Reference columnReference(const Graph& graph, std::string_view column);
Reference storedReference(const Graph& graph, std::string name, const StoredClustering& stored);
/// A document, or a JSON export.
Reference fileReference(const Graph& graph, const std::filesystem::path& path, const Progress& progress);
/// The column of that name, or else the kept clustering, or else the file.
Reference findReference(const Graph& graph, const std::string& name, std::span<const KeptClustering> kept,
                        const Progress& progress);

}  // namespace strata
