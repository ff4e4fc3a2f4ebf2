#pragma once

#include "io/document/stored_clustering.hpp"
#include "pipeline/options/options.hpp"

// Newer data under an older hierarchy. Nodes are matched by id.
namespace strata {

/// The clustering for another graph. Known nodes keep their clusters, and clusters their names, hues and
/// rough places. A new node joins the lowest cluster that it has the most weight to, working outwards from
/// the known ones. New components are clustered on their own, and clusters left empty go. `links` is the
/// graph's adjacency with the weights to use. Linear, but for clustering the new components.
StoredClustering carriedOver(const StoredClustering& old, const std::shared_ptr<const Graph>& graph,
                             const Adjacency& links, const ClusterOptions& options, const Progress& progress);

/// Where each node of the graph was, for a layout to start from. A new node is put beside a neighbour.
IdVector<NodeId, Point> roughPositions(const IdVector<NodeId, Point>& old, const StringTable& oldIds,
                                       const Graph& graph);

/// Copies the labels and the columns that only the older graph has to the nodes that both have, and returns
/// the names of what it copied.
std::vector<std::string> copyMissingColumns(const Graph& old, Graph& graph);

/// As in "3 nodes came, 1 went and 114 stayed". Throws Error if none stayed.
std::string describeNodeChanges(const Graph& old, const Graph& graph);

}  // namespace strata
