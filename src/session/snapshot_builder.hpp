#pragma once

#include <deque>
#include <functional>

#include "layout/layouts.hpp"
#include "pipeline/pipeline.hpp"
#include "session/checkpoint.hpp"

namespace strata {

/// The result that some steps of the history share. While the worker is busy, it alone may look inside.
struct StepResult {
    /// May expire, for what the options can make again.
    std::weak_ptr<const Checkpoint> remembered;
    /// Holds on to what they cannot, and to what is kept.
    std::shared_ptr<const Checkpoint> retained;
    UserNames names;
    std::string problem;
};

/// The worker's side of an open graph: it clusters, lays out, edits and restores, and publishes as it goes.
/// Each piece of work starts from what it last published, previews aside.
class SnapshotBuilder {
public:
    struct Request {
        std::uint64_t generation;
        std::shared_ptr<const Dataset> dataset;
        /// Resolved.
        Options options;
        Pins pins;
        std::shared_ptr<StepResult> result;
        /// The result whose tree is to be used instead of the method's, and the one whose names follow.
        std::shared_ptr<StepResult> treeOf;
        std::shared_ptr<StepResult> namesOf;
        /// The same for requests that have the same tree.
        std::uint64_t treeSerial;
        /// The items are what an edit made or changed.
        std::function<void(const Snapshot&, std::vector<Item>)> publish;
        /// Whether a layout is published on the way, too.
        bool showsSteps = true;
    };

    /// In a smaller graph the exact result comes within a few frames, and a preview would only flicker.
    static constexpr std::size_t kLeastEdgesForPreview = 300'000;

    SnapshotBuilder(std::shared_ptr<const Dataset> dataset, std::size_t leastEdgesForPreview);

    /// Brings the result back if it is remembered, and makes it otherwise.
    void produce(const Request& request, const Progress& progress);
    /// Publishes an estimate of what `produce` would make, and returns whether there is one worth showing.
    bool preview(const Request& request, const Progress& progress);
    /// Shows `treeOf` with its positions, carried over if it is of another graph.
    void adopt(const Request& request, const Progress& progress);
    /// Makes the result hold a whole clustering from now on.
    void retain(const Request& request, const Progress& progress);
    /// `splitBy` is the method of a split.
    void edit(const Request& request, const Edit& edit, const Method* splitBy, const Progress& progress);
    void pin(const Request& request, const Progress& progress);

private:
    std::shared_ptr<const Clustering> clusterFor(const Request& request, const Progress& progress);
    [[nodiscard]] LayoutInput inputFromLast(const Clustering& clustering, const Options& options) const;
    void layOut(const Request& request, const std::shared_ptr<const Clustering>& clustering, Layout& layout,
                const Progress& progress);
    /// Turns to the request's graph, after its filters.
    void use(const Request& request, const Progress& progress);
    void publish(const Request& request, std::shared_ptr<const Clustering> clustering,
                 std::shared_ptr<const Placement> placement, std::shared_ptr<const Hues> hues,
                 std::vector<Item> changed = {});
    void remember(StepResult& result, std::shared_ptr<const Checkpoint> checkpoint);

    Pipeline pipeline_;
    Options filteredWith_;
    std::size_t leastEdgesForPreview_;
    Snapshot last_;
    /// The last that was wholly laid out, which previews are made from. Empty if it is of another graph.
    Snapshot known_;
    std::weak_ptr<const Checkpoint> knownCheckpoint_;
    std::uint64_t lastTreeSerial_ = 0;
    /// Chosen while a layout was under way.
    std::shared_ptr<const Hues> provisionalHues_;
    /// The checkpoint of `last_`; null while a layout is under way.
    std::shared_ptr<const Checkpoint> lastCheckpoint_;
    std::deque<std::shared_ptr<const Checkpoint>> recent_;
};

}  // namespace strata
