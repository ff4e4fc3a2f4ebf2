#pragma once

#include <span>

#include "base/progress.hpp"
#include "graph/columns/column.hpp"
#include "graph/graph.hpp"

namespace strata {

/// One row of the table of measures. Each is defined as in igraph, on the graph without loops and repeated
/// edges, and gives the same bits at any thread count.
struct NodeMeasure {
    std::string_view name;
    /// A few words for the panel's lists.
    std::string_view note;
    ColumnType type;
    /// Null for a measure that needs the clusters too.
    std::vector<double> (*compute)(const Graph& graph, const Progress& progress) = nullptr;
    /// Says how it is estimated on this graph, or nothing if it is exact. May be null.
    std::string (*caveat)(const Graph& graph) = nullptr;

    /// Whether it is worth offering. Without direction or weights, some are only the degree again.
    [[nodiscard]] bool suits(const Graph& graph) const {
        return name == "strength" ? graph.weighted : graph.directed || !name.ends_with("_degree");
    }
};

std::span<const NodeMeasure> measureTable();
/// Null if there is none of that name.
const NodeMeasure* findMeasure(std::string_view name);

Column measureColumn(const NodeMeasure& measure, const Graph& graph, const Progress& progress);

}  // namespace strata
