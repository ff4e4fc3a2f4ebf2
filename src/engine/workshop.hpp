#pragma once

#include <deque>
#include <functional>

#include "engine/keepsake.hpp"
#include "engine/pipeline.hpp"

namespace strata {

/// The result that some steps of the history share. The session only passes it around; the worker alone looks
/// inside.
struct Outcome {
    /// Set when it is to lay out the hand-edited tree of an earlier outcome instead of clustering.
    std::shared_ptr<Outcome> treeOf;
    /// May expire, for what the options can make again.
    std::weak_ptr<const Keepsake> remembered;
    /// Holds on to what they cannot.
    std::shared_ptr<const Keepsake> treasured;
    bool edited = false;
    std::string problem;
};

/// The worker's side of an open graph: it clusters, lays out, edits and restores, and publishes as it goes.
/// Each piece of work starts from what it last published.
class Workshop {
public:
    struct Order {
        std::uint64_t generation;
        /// Resolved.
        Options options;
        Pins pins;
        std::shared_ptr<Outcome> outcome;
        /// The items are what an edit made or changed.
        std::function<void(const Snapshot&, std::vector<Item>)> publish;
    };

    explicit Workshop(std::shared_ptr<const Dataset> dataset);

    /// Brings the outcome back if it is remembered, and makes it otherwise.
    void produce(const Order& order, const Progress& progress);
    /// Shows a saved arrangement. One without positions is laid out.
    void adopt(const Order& order, Arrangement arrangement, bool edited, const Progress& progress);
    /// `splitBy` is the method of a split.
    void edit(const Order& order, Edit edit, Method splitBy, const Progress& progress);
    void pin(const Order& order, const Progress& progress);

private:
    std::shared_ptr<const Clustering> clusterFor(const Order& order, const Progress& progress);
    std::shared_ptr<Clustering> describe(std::shared_ptr<const Levels> levels, const Options& options,
                                         bool edited, const Progress& progress);
    [[nodiscard]] LayoutInput inputFromLast(const Clustering& clustering, const Options& options) const;
    void layOut(const Order& order, const std::shared_ptr<const Clustering>& clustering, Layout& layout,
                const Progress& progress);
    void publish(const Order& order, std::shared_ptr<const Clustering> clustering, Placement placement,
                 std::shared_ptr<const Hues> hues, std::vector<Item> result = {});
    void remember(Outcome& outcome, std::shared_ptr<const Keepsake> keepsake);

    Pipeline pipeline_;
    Snapshot last_;
    /// Chosen while a layout was under way.
    std::shared_ptr<const Hues> provisionalHues_;
    /// The keepsake of `last_`; null while a layout is under way.
    std::shared_ptr<const Keepsake> lastKept_;
    std::deque<std::shared_ptr<const Keepsake>> recent_;
};

}  // namespace strata
