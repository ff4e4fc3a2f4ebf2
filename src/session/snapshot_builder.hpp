#pragma once

#include <deque>
#include <functional>

#include "layout/layouts.hpp"
#include "pipeline/pipeline.hpp"
#include "session/checkpoint.hpp"

namespace strata {

/// The result that some steps of the history share. The session only passes it around; the worker alone looks
/// inside.
struct StepResult {
    /// Set when it is to lay out the hand-edited tree of an earlier result instead of clustering.
    std::shared_ptr<StepResult> treeOf;
    /// May expire, for what the options can make again.
    std::weak_ptr<const Checkpoint> remembered;
    /// Holds on to what they cannot.
    std::shared_ptr<const Checkpoint> retained;
    std::string problem;
};

/// The worker's side of an open graph: it clusters, lays out, edits and restores, and publishes as it goes.
/// Each piece of work starts from what it last published.
class SnapshotBuilder {
public:
    struct Request {
        std::uint64_t generation;
        /// Resolved.
        Options options;
        Pins pins;
        std::shared_ptr<StepResult> stepResult;
        /// The items are what an edit made or changed.
        std::function<void(const Snapshot&, std::vector<Item>)> publish;
    };

    explicit SnapshotBuilder(std::shared_ptr<const Dataset> dataset);

    /// Brings the result back if it is remembered, and makes it otherwise.
    void produce(const Request& request, const Progress& progress);
    /// Shows the hierarchy of a document, and lays it out if it has no positions.
    void adopt(const Request& request, const Document& saved, const Progress& progress);
    /// `splitBy` is the method of a split.
    void edit(const Request& request, const Edit& edit, const Method* splitBy, const Progress& progress);
    void pin(const Request& request, const Progress& progress);

private:
    std::shared_ptr<const Clustering> clusterFor(const Request& request, const Progress& progress);
    [[nodiscard]] LayoutInput inputFromLast(const Clustering& clustering, const Options& options) const;
    void layOut(const Request& request, const std::shared_ptr<const Clustering>& clustering, Layout& layout,
                const Progress& progress);
    void publish(const Request& request, std::shared_ptr<const Clustering> clustering, Placement placement,
                 std::shared_ptr<const Hues> hues, std::vector<Item> result = {});
    void remember(StepResult& stepResult, std::shared_ptr<const Checkpoint> checkpoint);

    Pipeline pipeline_;
    Snapshot last_;
    /// Chosen while a layout was under way.
    std::shared_ptr<const Hues> provisionalHues_;
    /// The checkpoint of `last_`; null while a layout is under way.
    std::shared_ptr<const Checkpoint> lastKept_;
    std::deque<std::shared_ptr<const Checkpoint>> recent_;
};

}  // namespace strata
