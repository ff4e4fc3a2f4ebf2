#include "session/snapshot_builder.hpp"

#include <chrono>

#include "base/error.hpp"
#include "pipeline/hues.hpp"
#include "pipeline/summaries.hpp"

namespace strata {
namespace {

std::shared_ptr<const Hues> huesAfter(const Snapshot& previous, const Clustering& clustering,
                                      const Placement& placement) {
    return std::make_shared<const Hues>(
        assignHues(*clustering.levels, placement, previous.hues ? &previous : nullptr));
}

/// One cluster of everything looks like a fault, unless the panel says how to get more.
std::string adviceIfUndivided(const Graph& graph, const Hierarchy& hierarchy, const Options& options) {
    if (graph.adjacency.edgeCount() < 2 || hierarchy.divides()) return "";
    switch (options.method) {
        case Method::Community: return "all nodes are in one community. A higher resolution may divide them";
        case Method::Similarity: return "all nodes are in one cluster. A lower threshold may find more seeds";
        default: return "";
    }
}

}  // namespace

SnapshotBuilder::SnapshotBuilder(std::shared_ptr<const Dataset> dataset) : pipeline_(dataset->graph) {
    last_.dataset = std::move(dataset);
}

void SnapshotBuilder::produce(const Request& order, const Progress& progress) {
    if (const auto checkpoint = order.stepResult->remembered.lock()) {
        PlacedTree placed = checkpoint->restore();
        auto clustering = describe(pipeline_.adopt(Hierarchy(std::move(placed.tree)), order.options),
                                   order.options, order.stepResult->edited, progress);
        clustering->problem = order.stepResult->problem;
        last_ = {order.generation,
                 last_.dataset,
                 std::move(clustering),
                 std::make_shared<const Placement>(std::move(placed.placement)),
                 std::make_shared<const Hues>(std::move(placed.hues)),
                 order.options};
        lastKept_ = checkpoint;
        return order.publish(last_, {});
    }
    const auto clustering = clusterFor(order, progress);
    LayoutInput input = inputFromLast(*clustering, order.options);
    // A drag that was cut short before it settled is not remembered, but its pins are.
    const auto layout = order.pins.empty() ? pipeline_.startLayout(std::move(input), order.options, progress)
                                           : pinnedSpringLayout(std::move(input), order.pins);
    layOut(order, clustering, *layout, progress);
}

void SnapshotBuilder::adopt(const Request& order, PlacedTree placed, bool edited, const Progress& progress) {
    const auto clustering = describe(pipeline_.adopt(Hierarchy(std::move(placed.tree)), order.options),
                                     order.options, edited, progress);
    if (placed.placement.regions.empty()) {
        placed.placement = settle(
            *pipeline_.startLayout(inputFromLast(*clustering, order.options), order.options, progress));
    }
    auto hues = placed.hues.size() == clustering->hierarchy().clusterCount()
                    ? std::make_shared<const Hues>(std::move(placed.hues))
                    : huesAfter(last_, *clustering, placed.placement);
    publish(order, clustering, std::move(placed.placement), std::move(hues));
    remember(*order.stepResult, std::make_shared<const Checkpoint>(last_));
    order.stepResult->retained = lastKept_;
}

std::shared_ptr<const Clustering> SnapshotBuilder::clusterFor(const Request& order,
                                                              const Progress& progress) {
    const Options& options = order.options;
    for (auto source = order.stepResult->treeOf; source; source = source->treeOf) {
        if (!source->retained) continue;
        return describe(pipeline_.adopt(Hierarchy(source->retained->restore().tree), options), options,
                        source->edited, progress);
    }
    if (last_.clustering && !last_.clustering->edited &&
        invalidated(last_.options, options) != Stage::Cluster) {
        return last_.clustering;
    }
    try {
        auto clustering = describe(pipeline_.cluster(options, progress), options, false, progress);
        clustering->problem = adviceIfUndivided(last_.graph(), clustering->hierarchy(), options);
        return clustering;
    } catch (const Error& refusal) {
        // The user may be on the way to options that work, such as `given` before its column.
        Hierarchy flat(treeFromPartitions(last_.graph().nodeCount(), {}, LoneChild::Keep));
        auto clustering = describe(pipeline_.adopt(std::move(flat), options), options, false, progress);
        const bool unchosen = options.method == Method::Given && options.by.empty() && options.split.empty();
        clustering->problem =
            unchosen ? "the file has no groups. Choose what to group by, or where to split the labels"
                     : refusal.what();
        return clustering;
    }
}

std::shared_ptr<Clustering> SnapshotBuilder::describe(std::shared_ptr<const Levels> levels,
                                                      const Options& options, bool edited,
                                                      const Progress& progress) {
    auto clustering = std::make_shared<Clustering>(last_.dataset->graph, std::move(levels));
    clustering->edited = edited;
    clustering->summaries = summariseLevels(*clustering->levels);
    if (options.method == Method::Linkage) {
        clustering->linkage = pipeline_.linkage(options, progress);
        clustering->vat = pipeline_.vat(options, progress);
    }
    return clustering;
}

LayoutInput SnapshotBuilder::inputFromLast(const Clustering& clustering, const Options& options) const {
    LayoutInput input = pipeline_.layoutInput(clustering.levels, options);
    // Springs at rest would stay as they are, whatever the seed and the weights.
    const bool afresh =
        options.layout == LayoutKind::Spring &&
        (options.seed != last_.options.seed || options.unweighted != last_.options.unweighted);
    if (last_.placement && !afresh) input.previous = last_.placement->positions.nodes;
    return input;
}

void SnapshotBuilder::layOut(const Request& order, const std::shared_ptr<const Clustering>& clustering,
                             Layout& layout, const Progress& progress) {
    using Clock = std::chrono::steady_clock;
    // The picture glides between snapshots, so a few a second are enough, and each costs time in proportion
    // to the nodes.
    const auto interval = std::chrono::microseconds(60'000 + last_.graph().nodeCount() / 2);
    // A fresh graph's hues wait for its final regions if those come soon, so that they are the same in every
    // run.
    auto due = last_.clustering ? Clock::now() : Clock::now() + interval;
    const Snapshot before = last_;
    const auto show = [&](bool finished) {
        const Placement& placement = layout.placement();
        auto hues = last_.hues;
        // Only the final regions tell which clusters touch, so hues chosen on the way are chosen again.
        if (clustering != last_.clustering || (finished && hues == provisionalHues_)) {
            hues = huesAfter(before.hues ? before : last_, *clustering, placement);
            provisionalHues_ = finished ? nullptr : hues;
        }
        publish(order, clustering, placement, std::move(hues));
    };
    while (layout.step(progress)) {
        if (Clock::now() >= due) {
            show(false);
            due = Clock::now() + interval;
        }
        progress.throwIfCancelled();
    }
    show(true);
    remember(*order.stepResult, std::make_shared<const Checkpoint>(last_));
}

void SnapshotBuilder::edit(const Request& order, Edit edit, Method splitBy, const Progress& progress) {
    const Snapshot before = last_;
    const Levels& levels = *before.clustering->levels;
    if (edit.kind == EditKind::Split) {
        Options options = order.options;
        options.method = splitBy;
        options.clusters = 0;
        edit.parts = pipeline_.split(levels, edit.items.front().cluster(), options, progress);
    }
    const auto base = lastKept_ ? lastKept_ : std::make_shared<const Checkpoint>(before);
    EditResult edited = applyEdit(levels, edit);
    // A new name is no reason to change the selection.
    if (edit.kind == EditKind::Rename) edited.result.clear();
    Placement placement =
        repairPlacement(levels, *before.placement, edit, edited, pipeline_.repairOptions(order.options));
    auto clustering = describe(edited.levels, order.options, true, progress);
    auto hues = huesAfter(before, *clustering, placement);
    publish(order, std::move(clustering), std::move(placement), std::move(hues), std::move(edited.result));
    remember(*order.stepResult, std::make_shared<const Checkpoint>(base, before, last_));
}

void SnapshotBuilder::pin(const Request& order, const Progress& progress) {
    const auto clustering = last_.clustering;
    const auto layout =
        pinnedSpringLayout(inputFromLast(*clustering, order.options), order.pins, last_.placement.get());
    layOut(order, clustering, *layout, progress);
    order.stepResult->retained = lastKept_;
}

void SnapshotBuilder::publish(const Request& order, std::shared_ptr<const Clustering> clustering,
                              Placement placement, std::shared_ptr<const Hues> hues,
                              std::vector<Item> result) {
    last_ = {order.generation,      last_.dataset,
             std::move(clustering), std::make_shared<const Placement>(std::move(placement)),
             std::move(hues),       order.options};
    lastKept_ = nullptr;
    order.publish(last_, std::move(result));
}

void SnapshotBuilder::remember(StepResult& stepResult, std::shared_ptr<const Checkpoint> checkpoint) {
    // About 30 bytes a node each, so a few hundred megabytes in all.
    constexpr std::size_t kNodesRemembered = 8'000'000;
    lastKept_ = checkpoint;
    stepResult.remembered = checkpoint;
    stepResult.edited = last_.clustering->edited;
    stepResult.problem = last_.clustering->problem;
    if (stepResult.edited) stepResult.retained = checkpoint;
    recent_.push_back(std::move(checkpoint));
    const std::size_t room =
        std::clamp<std::size_t>(kNodesRemembered / (last_.graph().nodeCount() + 1), 2, 200);
    if (recent_.size() > room) recent_.pop_front();
}

}  // namespace strata
