#pragma once

#include <memory>

#include "layout/layouts.hpp"
#include "pipeline/snapshot.hpp"

namespace strata {

/// Runs the methods and layouts on one graph, and keeps what a change of options does not invalidate.
/// All options given to it are resolved ones. For one thread at a time.
class Pipeline {
public:
    explicit Pipeline(std::shared_ptr<const Graph> graph) : graph_(std::move(graph)) {}

    [[nodiscard]] std::shared_ptr<const Levels> cluster(const Options& options, const Progress& progress);
    /// Levels for a hierarchy that came from elsewhere.
    [[nodiscard]] std::shared_ptr<const Levels> adopt(Hierarchy hierarchy, const Options& options);
    /// Divides a cluster's members, by their place in it, as the top level of the method would.
    [[nodiscard]] Partition split(const Levels& levels, ClusterId cluster, const Options& options,
                                  const Progress& progress) const;

    [[nodiscard]] LayoutInput layoutInput(std::shared_ptr<const Levels> levels, const Options& options) const;
    [[nodiscard]] RepairOptions repairOptions(const Options& options) const;
    /// Null for the layout `none`.
    [[nodiscard]] std::unique_ptr<Layout> startLayout(LayoutInput input, const Options& options,
                                                      const Progress& progress);

    [[nodiscard]] std::shared_ptr<const LinkageResult> linkage(const Options& options,
                                                               const Progress& progress);
    [[nodiscard]] std::shared_ptr<const Vat> vat(const Options& options, const Progress& progress);

private:
    std::shared_ptr<const Adjacency> adjacency(const Options& options);
    std::shared_ptr<const Embedding> embedding(Distance distance, const Progress& progress);
    Hierarchy runMethod(const Options& options, const Progress& progress);

    std::shared_ptr<const Graph> graph_;
    std::shared_ptr<const Adjacency> unweighted_;
    std::shared_ptr<const Embedding> embedding_;
    Distance embeddedWith_ = Distance::Auto;
    std::shared_ptr<const Vat> vat_;
    std::shared_ptr<const LinkageResult> linkage_;
    Linkage linkedWith_ = Linkage::Ward;
};

}  // namespace strata
