#pragma once

#include <memory>

#include "cluster/linkage/linkage.hpp"
#include "cluster/linkage/vat.hpp"
#include "graph/columns/column_store.hpp"
#include "graph/weights.hpp"

namespace strata {

/// What the linkage method makes on the way to its hierarchy. A new cut reuses it.
struct LinkageResult {
    std::shared_ptr<const Embedding> embedding;
    Dendrogram dendrogram;
    /// The place of each node among the dendrogram's leaves.
    IdVector<NodeId, std::uint32_t> leafPlaces;
    /// From `cutModularities`.
    std::vector<float> modularities;
};

/// A graph with the costly things that methods and layouts derive from it. Each is computed when first asked
/// for, and kept until an option that it depends on changes. For one thread at a time.
class GraphCache {
public:
    explicit GraphCache(std::shared_ptr<const Graph> graph)
        : graph_(std::move(graph)), columns_(std::make_shared<ColumnStore>(graph_)) {}

    [[nodiscard]] const Graph& graph() const { return *graph_; }
    [[nodiscard]] const ColumnStore& columns() const { return *columns_; }
    /// With the weights that the options ask for.
    const Bonds& bonds(const ClusterOptions& options);
    /// Every pair of neighbours, as it is drawn.
    std::shared_ptr<const Adjacency> adjacency(const ClusterOptions& options) { return bonds(options).pairs; }
    std::shared_ptr<const Embedding> embedding(const ClusterOptions& options, const Progress& progress);
    std::shared_ptr<const LinkageResult> linkage(const ClusterOptions& options, const Progress& progress);
    std::shared_ptr<const Vat> vat(const ClusterOptions& options, const Progress& progress);

private:
    std::shared_ptr<const Graph> graph_;
    std::shared_ptr<const ColumnStore> columns_;
    Bonds bonds_;
    std::tuple<bool, WeightMeaning, NegativeWeights> bondedWith_;
    std::shared_ptr<const Embedding> embedding_;
    Distance embeddedWith_ = Distance::Auto;
    std::shared_ptr<const Vat> vat_;
    std::shared_ptr<const LinkageResult> linkage_;
    Linkage linkedWith_ = Linkage::Ward;
};

}  // namespace strata
