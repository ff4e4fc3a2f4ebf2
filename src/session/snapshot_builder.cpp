#include "session/snapshot_builder.hpp"

#include <chrono>

#include "base/error.hpp"
#include "pipeline/carry_over.hpp"
#include "pipeline/files/open_file.hpp"
#include "pipeline/filter.hpp"
#include "pipeline/hues.hpp"

namespace strata {
namespace {

std::shared_ptr<const Hues> huesAfter(const Snapshot& previous, const Clustering& clustering,
                                      const Placement& placement) {
    return std::make_shared<const Hues>(
        assignHues(*clustering.graph, *clustering.levels, placement, previous.hues ? &previous : nullptr));
}

UserNames namesFollowing(const SnapshotBuilder::Request& request) {
    return request.namesOf ? request.namesOf->names : UserNames();
}

}  // namespace

SnapshotBuilder::SnapshotBuilder(std::shared_ptr<const Dataset> dataset, std::size_t leastEdgesForPreview)
    : pipeline_(std::move(dataset), Pipeline::Purpose::View), leastEdgesForPreview_(leastEdgesForPreview) {}

void SnapshotBuilder::use(const Request& request, const Progress& progress) {
    const Dataset& shown = *pipeline_.dataset();
    const Dataset* whole = shown.unfiltered ? shown.unfiltered.get() : &shown;
    if (request.dataset.get() == whole && sameFilters(request.options, filteredWith_)) return;
    std::shared_ptr<const Dataset> next = request.dataset;
    if (hasFilter(request.options)) {
        const auto part = filteredDataset(request.dataset, request.options, progress);
        prepareForViewing(*part, progress);
        next = part;
    }
    pipeline_ = Pipeline(std::move(next), Pipeline::Purpose::View);
    filteredWith_ = request.options;
    known_ = {};
}

void SnapshotBuilder::produce(const Request& request, const Progress& progress) {
    use(request, progress);
    if (const auto checkpoint = request.result->remembered.lock()) {
        if (known_.clustering && checkpoint == knownCheckpoint_.lock()) {
            publish(request, known_.clustering, known_.placement, known_.hues);
        } else {
            const auto stored = checkpoint->restore();
            auto clustering = pipeline_.adopt(*stored, {}, request.options, progress);
            clustering->problem = request.result->problem;
            publish(request, std::move(clustering), stored->placement,
                    std::make_shared<const Hues>(stored->hues));
        }
        knownCheckpoint_ = lastCheckpoint_ = checkpoint;
        known_ = last_;
        return;
    }
    const auto clustering = clusterFor(request, progress);
    LayoutInput input = inputFromLast(*clustering, request.options);
    // A drag that was cut short before it settled is not remembered, but its pins are.
    const auto layout = request.pins.empty() ? pipeline_.startLayout(std::move(input), progress)
                                             : pinnedSpringLayout(std::move(input), request.pins);
    layOut(request, clustering, *layout, progress);
}

bool SnapshotBuilder::preview(const Request& request, const Progress& progress) {
    use(request, progress);
    if (!known_.clustering || request.treeOf || !request.result->remembered.expired() ||
        request.treeSerial == lastTreeSerial_ || known_.graph().adjacency.edgeCount() < leastEdgesForPreview_)
        return false;
    std::optional<Snapshot> estimate = pipeline_.preview(known_, request.options, progress);
    if (!estimate) return false;
    estimate->generation = request.generation;
    request.publish(*estimate, {});
    return true;
}

void SnapshotBuilder::adopt(const Request& request, const Progress& progress) {
    use(request, progress);
    if (!request.treeOf->retained) throw Error("that clustering could not be kept");
    const auto stored = pipeline_.fitted(request.treeOf->retained->restore(), request.options, progress);
    const auto clustering = pipeline_.adopt(*stored, namesFollowing(request), request.options, progress);
    const auto placement = pipeline_.placementOf(stored->placement, *clustering, request.options, progress);
    publish(request, clustering, placement,
            stored->hues.empty() ? huesAfter(last_, *clustering, *placement)
                                 : std::make_shared<const Hues>(stored->hues));
    remember(*request.result, std::make_shared<const Checkpoint>(last_.stored()));
    request.result->retained = lastCheckpoint_;
}

void SnapshotBuilder::retain(const Request& request, const Progress& progress) {
    StepResult& result = *request.result;
    if (result.remembered.expired()) produce(request, progress);
    result.retained = std::make_shared<const Checkpoint>(result.remembered.lock()->restore());
    result.remembered = result.retained;
}

std::shared_ptr<const Clustering> SnapshotBuilder::clusterFor(const Request& request,
                                                              const Progress& progress) {
    const Options& options = request.options;
    const Graph& graph = *pipeline_.dataset()->graph;
    if (last_.clustering && request.treeSerial == lastTreeSerial_ && last_.dataset == pipeline_.dataset())
        return last_.clustering;
    if (request.treeOf && request.treeOf->retained)
        return pipeline_.adopt(*request.treeOf->retained->restore(), {}, options, progress);
    try {
        auto clustering = pipeline_.cluster(options, namesFollowing(request), progress);
        // One cluster of everything looks like a fault, unless the panel says how to get more.
        if (graph.adjacency.edgeCount() >= 2 && !clustering->hierarchy().divides())
            clustering->problem = options.method->adviceIfUndivided;
        return clustering;
    } catch (const Error& refusal) {
        // The user may be on the way to options that work, such as `given` before its column.
        const StoredClustering flat{.tree = treeFromPartitions(graph.nodeCount(), {}, LoneChild::Keep)};
        auto clustering = pipeline_.adopt(flat, namesFollowing(request), options, progress);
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
    if (last_.placement && !afresh)
        input.previous =
            roughPositions(last_.placement->positions.nodes, last_.graph().ids, *clustering.graph);
    return input;
}

void SnapshotBuilder::layOut(const Request& request, const std::shared_ptr<const Clustering>& clustering,
                             Layout& layout, const Progress& progress) {
    using Clock = std::chrono::steady_clock;
    // The picture glides between snapshots, so a few a second are enough, and each costs time in proportion
    // to the nodes.
    const auto interval = std::chrono::microseconds(60'000 + clustering->graph->nodeCount() / 2);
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
        publish(request, clustering, std::make_shared<const Placement>(placement), std::move(hues));
    };
    // A layout does not know how many steps it has left, so each counts for a share of the rest.
    constexpr float kLeftAfterStep = 0.8F;
    progress.report(0);
    for (float left = kLeftAfterStep; layout.step(progress); left *= kLeftAfterStep) {
        if (request.showsSteps && Clock::now() >= due) {
            show(false);
            due = Clock::now() + interval;
        }
        progress.report(1 - left);
    }
    show(true);
    remember(*request.result, std::make_shared<const Checkpoint>(last_.stored()));
}

void SnapshotBuilder::edit(const Request& request, const Edit& edit, const Method* splitBy,
                           const Progress& progress) {
    const Snapshot before = last_;
    const auto base = lastCheckpoint_ ? lastCheckpoint_ : std::make_shared<const Checkpoint>(before.stored());
    // If the edit fails, steps that were taken in the meantime go on from the hierarchy before it.
    request.result->retained = base;
    request.result->names = before.clustering->userNames;
    auto [clustering, placement, items] = pipeline_.correct(before, edit, splitBy, request.options, progress);
    auto hues = huesAfter(before, *clustering, placement);
    publish(request, std::move(clustering), std::make_shared<const Placement>(std::move(placement)),
            std::move(hues), std::move(items));
    remember(*request.result, std::make_shared<const Checkpoint>(base, before, last_));
    request.result->retained = lastCheckpoint_;
}

void SnapshotBuilder::pin(const Request& request, const Progress& progress) {
    const auto clustering = last_.clustering;
    const auto layout =
        pinnedSpringLayout(inputFromLast(*clustering, request.options), request.pins, last_.placement.get());
    layOut(request, clustering, *layout, progress);
    request.result->retained = lastCheckpoint_;
}

void SnapshotBuilder::publish(const Request& request, std::shared_ptr<const Clustering> clustering,
                              std::shared_ptr<const Placement> placement, std::shared_ptr<const Hues> hues,
                              std::vector<Item> changed) {
    last_ = {request.generation,   pipeline_.dataset(), std::move(clustering),
             std::move(placement), std::move(hues),     request.options};
    lastTreeSerial_ = request.treeSerial;
    lastCheckpoint_ = nullptr;
    request.publish(last_, std::move(changed));
}

void SnapshotBuilder::remember(StepResult& result, std::shared_ptr<const Checkpoint> checkpoint) {
    // About 30 bytes a node each, so a few hundred megabytes in all.
    constexpr std::size_t kNodesRemembered = 8'000'000;
    knownCheckpoint_ = lastCheckpoint_ = checkpoint;
    known_ = last_;
    result.remembered = checkpoint;
    result.problem = last_.clustering->problem;
    result.names = last_.clustering->userNames;
    if (last_.clustering->edited()) result.retained = checkpoint;
    recent_.push_back(std::move(checkpoint));
    const std::size_t room =
        std::clamp<std::size_t>(kNodesRemembered / (last_.graph().nodeCount() + 1), 2, 200);
    if (recent_.size() > room) recent_.pop_front();
}

}  // namespace strata
