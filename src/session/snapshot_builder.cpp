#include "session/snapshot_builder.hpp"

#include <chrono>

#include "base/error.hpp"
#include "pipeline/hues.hpp"

namespace strata {
namespace {

std::shared_ptr<const Hues> huesAfter(const Snapshot& previous, const Clustering& clustering,
                                      const Placement& placement) {
    return std::make_shared<const Hues>(
        assignHues(*clustering.levels, placement, previous.hues ? &previous : nullptr));
}

}  // namespace

SnapshotBuilder::SnapshotBuilder(std::shared_ptr<const Dataset> dataset)
    : pipeline_(dataset, Pipeline::Purpose::View) {
    last_.dataset = std::move(dataset);
}

void SnapshotBuilder::produce(const Request& request, const Progress& progress) {
    if (const auto checkpoint = request.stepResult->remembered.lock()) {
        PlacedTree placed = checkpoint->restore();
        auto clustering = pipeline_.adopt(std::move(placed.tree), request.options, progress);
        clustering->problem = request.stepResult->problem;
        last_ = {request.generation,
                 last_.dataset,
                 std::move(clustering),
                 std::make_shared<const Placement>(std::move(placed.placement)),
                 std::make_shared<const Hues>(std::move(placed.hues)),
                 request.options};
        lastKept_ = checkpoint;
        return request.publish(last_, {});
    }
    const auto clustering = clusterFor(request, progress);
    LayoutInput input = inputFromLast(*clustering, request.options);
    // A drag that was cut short before it settled is not remembered, but its pins are.
    const auto layout = request.pins.empty() ? pipeline_.startLayout(std::move(input), progress)
                                             : pinnedSpringLayout(std::move(input), request.pins);
    layOut(request, clustering, *layout, progress);
}

void SnapshotBuilder::adopt(const Request& request, const Document& saved, const Progress& progress) {
    const auto clustering = pipeline_.clusteringOf(saved, request.options, progress);
    const auto placement = pipeline_.placementOf(saved, *clustering, request.options, progress);
    publish(request, clustering, *placement,
            saved.hues.empty() ? huesAfter(last_, *clustering, *placement)
                               : std::make_shared<const Hues>(saved.hues));
    remember(*request.stepResult, std::make_shared<const Checkpoint>(last_));
    request.stepResult->retained = lastKept_;
}

std::shared_ptr<const Clustering> SnapshotBuilder::clusterFor(const Request& request,
                                                              const Progress& progress) {
    const Options& options = request.options;
    for (auto source = request.stepResult->treeOf; source; source = source->treeOf) {
        if (source->retained) return pipeline_.adopt(source->retained->restore().tree, options, progress);
    }
    if (last_.clustering && !last_.clustering->edited() &&
        invalidated(last_.options, options) != Stage::Cluster) {
        return last_.clustering;
    }
    try {
        auto clustering = pipeline_.cluster(options, progress);
        // One cluster of everything looks like a fault, unless the panel says how to get more.
        if (last_.graph().adjacency.edgeCount() >= 2 && !clustering->hierarchy().divides())
            clustering->problem = options.method->adviceIfUndivided;
        return clustering;
    } catch (const Error& refusal) {
        // The user may be on the way to options that work, such as `given` before its column.
        auto clustering = pipeline_.adopt(treeFromPartitions(last_.graph().nodeCount(), {}, LoneChild::Keep),
                                          options, progress);
        const bool unchosen = options.method->reads("by") && options.by.empty() && options.split.empty();
        clustering->problem =
            unchosen ? "the file has no groups. Choose what to group by, or where to split the labels"
                     : refusal.what();
        return clustering;
    }
}

LayoutInput SnapshotBuilder::inputFromLast(const Clustering& clustering, const Options& options) const {
    LayoutInput input = pipeline_.layoutInput(clustering.levels, options);
    // Springs at rest would stay as they are, whatever the seed and the weights.
    const bool afresh = options.layout->takesPins && (options.seed != last_.options.seed ||
                                                      options.unweighted != last_.options.unweighted);
    if (last_.placement && !afresh) input.previous = last_.placement->positions.nodes;
    return input;
}

void SnapshotBuilder::layOut(const Request& request, const std::shared_ptr<const Clustering>& clustering,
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
        publish(request, clustering, placement, std::move(hues));
    };
    while (layout.step(progress)) {
        if (Clock::now() >= due) {
            show(false);
            due = Clock::now() + interval;
        }
        progress.throwIfCancelled();
    }
    show(true);
    remember(*request.stepResult, std::make_shared<const Checkpoint>(last_));
}

void SnapshotBuilder::edit(const Request& request, const Edit& edit, const Method* splitBy,
                           const Progress& progress) {
    const Snapshot before = last_;
    const auto base = lastKept_ ? lastKept_ : std::make_shared<const Checkpoint>(before);
    auto [clustering, placement, items] = pipeline_.correct(before, edit, splitBy, request.options, progress);
    auto hues = huesAfter(before, *clustering, placement);
    publish(request, std::move(clustering), std::move(placement), std::move(hues), std::move(items));
    remember(*request.stepResult, std::make_shared<const Checkpoint>(base, before, last_));
}

void SnapshotBuilder::pin(const Request& request, const Progress& progress) {
    const auto clustering = last_.clustering;
    const auto layout =
        pinnedSpringLayout(inputFromLast(*clustering, request.options), request.pins, last_.placement.get());
    layOut(request, clustering, *layout, progress);
    request.stepResult->retained = lastKept_;
}

void SnapshotBuilder::publish(const Request& request, std::shared_ptr<const Clustering> clustering,
                              Placement placement, std::shared_ptr<const Hues> hues,
                              std::vector<Item> result) {
    last_ = {request.generation,    last_.dataset,
             std::move(clustering), std::make_shared<const Placement>(std::move(placement)),
             std::move(hues),       request.options};
    lastKept_ = nullptr;
    request.publish(last_, std::move(result));
}

void SnapshotBuilder::remember(StepResult& stepResult, std::shared_ptr<const Checkpoint> checkpoint) {
    // About 30 bytes a node each, so a few hundred megabytes in all.
    constexpr std::size_t kNodesRemembered = 8'000'000;
    lastKept_ = checkpoint;
    stepResult.remembered = checkpoint;
    stepResult.problem = last_.clustering->problem;
    if (last_.clustering->edited()) stepResult.retained = checkpoint;
    recent_.push_back(std::move(checkpoint));
    const std::size_t room =
        std::clamp<std::size_t>(kNodesRemembered / (last_.graph().nodeCount() + 1), 2, 200);
    if (recent_.size() > room) recent_.pop_front();
}

}  // namespace strata
