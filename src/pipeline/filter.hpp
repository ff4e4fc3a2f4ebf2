#pragma once

#include "pipeline/snapshot.hpp"

// The stage between the file and the clustering: `--filter` and `--edge-filter`.
namespace strata {

inline bool hasFilter(const Options& options) {
    return !options.filter.empty() || !options.edgeFilter.empty();
}
inline bool sameFilters(const Options& a, const Options& b) {
    return a.filter == b.filter && a.edgeFilter == b.edgeFilter;
}

/// Throws Error if a filter is malformed, or names a column or a node that the graph lacks.
void checkFilterNames(const Options& options, const Graph& graph);
/// Also if a value does not suit its column. It computes no measure, and lets a sample vouch for a large
/// column.
void checkFilters(const Options& options, const Dataset& whole);

/// What passes the filters, as a dataset of its own. It may have no nodes. Linear, but for measures.
std::shared_ptr<Dataset> filteredDataset(const std::shared_ptr<const Dataset>& whole, const Options& options,
                                         const Progress& progress);

/// As in "24 of 305 nodes, 130 of 2,834 edges". The dataset must be a filtered one.
std::string filterSummary(const Dataset& filtered);
/// As in "the filter leaves no nodes"; empty if it leaves something.
std::string emptyFilterProblem(const Dataset& shown, const Options& options);

/// The snapshot's nodes that pass an expression. Measures are those of the graph on show. Throws Error.
std::vector<NodeId> nodesWhere(const Snapshot& snapshot, std::string_view expression,
                               const Progress& progress);

}  // namespace strata
