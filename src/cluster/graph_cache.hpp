#pragma once

#include <memory>

#include "cluster/linkage/linkage.hpp"
#include "cluster/linkage/vat.hpp"
#include "graph/graph.hpp"

namespace strata {

/// What the linkage method makes on the way to its hierarchy. A new cut reuses it.
struct LinkageResult {
    std::shared_ptr<const Embedding> embedding;
    Dendrogram dendrogram;
    /// The place of each node among the dendrogram's leaves.
    IdVector<NodeId, std::uint32_t> leafPlaces;
};

/// A graph with the costly things that methods and layouts derive from it. Each is computed when first asked
/// for, and kept until an option that it depends on changes. For one thread at a time.
class GraphCache {
public:
    explicit GraphCache(std::shared_ptr<const Graph> graph) : graph_(std::move(graph)) {}

    [[nodiscard]] const Graph& graph() const { return *graph_; }
    /// With the weights that the options ask for.
    std::shared_ptr<const Adjacency> adjacency(const ClusterOptions& options);
    std::shared_ptr<const Embedding> embedding(const ClusterOptions& options, const Progress& progress);
    std::shared_ptr<const LinkageResult> linkage(const ClusterOptions& options, const Progress& progress);
    std::shared_ptr<const Vat> vat(const ClusterOptions& options, const Progress& progress);

private:
    std::shared_ptr<const Graph> graph_;
    std::shared_ptr<const Adjacency> unweighted_;
    std::shared_ptr<const Embedding> embedding_;
    Distance embeddedWith_ = Distance::Auto;
    std::shared_ptr<const Vat> vat_;
    std::shared_ptr<const LinkageResult> linkage_;
    Linkage linkedWith_ = Linkage::Ward;
};

}  // namespace strata
