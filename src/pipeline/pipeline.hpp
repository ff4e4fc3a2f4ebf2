#pragma once

#include <memory>
#include <optional>

#include "pipeline/snapshot.hpp"
#include "pipeline/summaries.hpp"

namespace strata {

/// Turns a graph and options into the parts of a snapshot. The batch commands and the viewer's worker both
/// use it. It has no thread of its own, and is for one thread at a time. All options given to it are
/// resolved.
class Pipeline {
public:
    /// Only the viewer needs the summaries of the levels and the linkage method's charts.
    enum class Purpose { Export, View };

    Pipeline(std::shared_ptr<const Dataset> dataset, Purpose purpose)
        : dataset_(std::move(dataset)), purpose_(purpose), cache_(dataset_->graph) {}

    [[nodiscard]] const std::shared_ptr<const Dataset>& dataset() const { return dataset_; }

    /// Runs the method, and lets the names follow. Throws Error if it cannot group the nodes.
    [[nodiscard]] std::shared_ptr<Clustering> cluster(const Options& options, const UserNames& following,
                                                      const Progress& progress);
    /// The clustering itself if it is over this graph's nodes, and otherwise carried over to them.
    [[nodiscard]] std::shared_ptr<const StoredClustering> fitted(
        std::shared_ptr<const StoredClustering> stored, const Options& options, const Progress& progress);
    /// For a tree over this graph's nodes that was made earlier. Names from other hierarchies may follow.
    [[nodiscard]] std::shared_ptr<Clustering> adopt(const StoredClustering& stored,
                                                    const UserNames& following, const Options& options,
                                                    const Progress& progress);

    [[nodiscard]] LayoutInput layoutInput(std::shared_ptr<const Levels> levels, const Options& options) const;
    [[nodiscard]] std::unique_ptr<Layout> startLayout(LayoutInput input, const Progress& progress);
    /// The saved placement if it is a whole one, and otherwise a finished layout that starts from its rough
    /// places. Null for the layout `none`.
    [[nodiscard]] std::shared_ptr<const Placement> placementOf(std::shared_ptr<const Placement> saved,
                                                               const Clustering& clustering,
                                                               const Options& options,
                                                               const Progress& progress);

    /// A quick estimate of the result, from a wholly laid out snapshot of this graph. Nothing unless the
    /// options differ only in ways that the method can preview.
    [[nodiscard]] std::optional<Snapshot> preview(const Snapshot& known, const Options& options,
                                                  const Progress& progress);

    struct Corrected {
        std::shared_ptr<const Clustering> clustering;
        Placement placement;
        /// What the edit made or changed.
        std::vector<Item> items;
    };
    /// Applies an edit and repairs the placement. `splitBy` is the method of a split. Throws Error.
    [[nodiscard]] Corrected correct(const Snapshot& before, Edit edit, const Method* splitBy,
                                    const Options& options, const Progress& progress);

private:
    std::shared_ptr<Clustering> withNames(Hierarchy hierarchy, const UserNames& own,
                                          const UserNames& following, const Options& options,
                                          const Progress& progress);
    std::shared_ptr<Clustering> describe(std::shared_ptr<const Levels> levels, const Options& options,
                                         const Progress& progress);
    const NodeTraits& traitsOf(const Levels& levels);
    [[nodiscard]] RepairOptions repairOptions(std::shared_ptr<const Levels> levels,
                                              const Options& options) const;

    std::shared_ptr<const Dataset> dataset_;
    Purpose purpose_;
    GraphCache cache_;
    std::shared_ptr<const Adjacency> graphOfTraits_;
    std::optional<NodeTraits> traits_;
};

}  // namespace strata
