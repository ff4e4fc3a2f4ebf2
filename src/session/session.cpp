// The session's dealings with its worker.
#include "session/session.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "pipeline/filter.hpp"

namespace strata {

Options Session::optionsOf(const Step& step) {
    Options options = step.options;
    if (options.layout->start == nullptr) options.layout = layoutNamed("auto");
    return resolved(options, *step.dataset->graph);
}

const Clustering& Session::clustering() const {
    if (!snapshot_) throw Error("the graph is still being clustered");
    return *snapshot_->clustering;
}

ItemRef Session::focusRef() const {
    const Options& chosen = history_.current().options;
    const NodeId node = chosen.focus.empty() ? NodeId() : NodeId(dataset().graph->ids.find(chosen.focus));
    if (!chosen.method->startsFromFocus()) return {node, node.valid() ? navigation_.focusLevel : LevelId(0)};
    return {node.valid() || !snapshot_ ? node : snapshot_->hierarchy().tree().focus};
}

std::vector<NodeId> Session::pinnedNodes() const {
    std::vector<NodeId> pinned;
    if (!answered() && !pinning_ && &dataset() != history_.current().dataset.get()) return pinned;
    for (const auto& [node, at] : history_.current().work.pins) pinned.push_back(node);
    return pinned;
}

SnapshotBuilder::Request Session::currentRequest() {
    const Step& step = history_.current();
    return {generation_,
            step.dataset,
            options(),
            step.work.pins,
            step.result,
            step.treeFromSource ? step.source : nullptr,
            step.source,
            step.treeSerial,
            [this](const Snapshot& snapshot, std::vector<Item> changed) {
                worker_.post([this, snapshot, changed = std::move(changed)] { receive(snapshot, changed); });
            }};
}

SnapshotBuilder::Request Session::nextRequest() {
    pinning_ = false;
    ++generation_;
    return currentRequest();
}

Worker::OnError Session::reportFailure() {
    return [this](const std::string& cause) { notices_.push_back({cause, Severity::Failure}); };
}

void Session::produce(bool duringDrag) {
    editEffect_.reset();
    submit(
        [this, request = nextRequest()](const Progress& progress) {
            if (!snapshotBuilder_.preview(request, progress)) snapshotBuilder_.produce(request, progress);
        },
        duringDrag);
}

// A drag would cancel every run before it showed anything, so it lets the running one publish once. It
// also waits for the picture of a preview, as the next could not be drawn any sooner.
void Session::submit(Worker::Job job, bool duringDrag) {
    const auto& newest = preview_ ? preview_ : snapshot_;
    const bool shown = newest && newest->generation >= runningGeneration_;
    if (duringDrag && ((worker_.busy() && !shown) || (preview_ && pictureLags_))) {
        postponed_ = std::move(job);
        return;
    }
    postponed_ = nullptr;
    runningGeneration_ = generation_;
    worker_.request(std::move(job), reportFailure());
}

bool Session::poll(bool pictureLags) {
    pictureLags_ = pictureLags;
    const bool delivered = worker_.deliver();
    if (postponed_) submit(std::exchange(postponed_, nullptr), true);
    if (!building()) {
        // Work that failed may have left its preview.
        preview_ = nullptr;
        if (answered()) resultAtRest_ = history_.current().result;
    }
    if (!annotator_.poll() && !delivered) return false;
    snapshot_ = annotator_.annotate(snapshot_, options());
    if (const auto failure = annotator_.takeFailure()) notices_.push_back({*failure, Severity::Failure});
    return true;
}

std::optional<std::size_t> Session::stepAtRest() const {
    const auto result = resultAtRest_.lock();
    if (result == history_.current().result) return std::nullopt;
    const auto steps = history_.steps();
    for (std::size_t position = history_.position(); position-- > 0;) {
        if (steps[position].result == result) return position;
    }
    const auto undone = std::ranges::find(steps, result, &Step::result);
    return undone == steps.end() ? std::nullopt : std::optional<std::size_t>(undone - steps.begin());
}

void Session::followPreview() {
    pictureLags_ = true;
    if (preview_->generation != generation_) return;
    SnapshotBuilder::Request request = currentRequest();
    // A drag shows only previews and finished results, as a layout's first steps are far coarser than both.
    request.showsSteps = !history_.inGesture();
    postponed_ = [this, request](const Progress& progress) { snapshotBuilder_.produce(request, progress); };
}

void Session::receive(Snapshot snapshot, std::vector<Item> changed) {
    snapshot.dataset = disposer_.adopt(snapshot.dataset);
    snapshot.clustering = disposer_.adopt(snapshot.clustering);
    snapshot.placement = disposer_.adopt(snapshot.placement);
    preview_ = snapshot.clustering->isPreview ? std::make_shared<const Snapshot>(snapshot) : nullptr;
    if (preview_) return followPreview();
    const Item focused = focus();
    const bool focusWasSelected = navigation_.isSelected(focused);
    const auto before = std::exchange(snapshot_, std::make_shared<const Snapshot>(snapshot));
    if (openedDocument_) restoreNavigation();
    if (before && before->clustering != snapshot.clustering)
        navigation_.follow(*before->clustering, *snapshot.clustering);
    if (const std::string problem = emptyFilterProblem(*snapshot.dataset, snapshot.options);
        !problem.empty() && (!before || before->dataset != snapshot.dataset))
        notices_.push_back({problem, Severity::Refusal});
    if (changed.empty()) return;

    navigation_.selection = std::move(changed);
    editEffect_ = effectOfEdit(before->clustering->summaries, snapshot.clustering->summaries);
    // An edit can renumber the levels under a cluster in focus.
    if (!focused.isCluster()) return;
    const Item now = counterpart(focused, *before->clustering, *snapshot.clustering);
    // After a join or a grouping, the focus goes to the cluster that was made.
    const Item made = navigation_.selection.front();
    const bool merged = focusWasSelected && now.valid() && snapshot.hierarchy().contains(made, now);
    navigation_.focusLevel = snapshot.hierarchy().level(merged ? made : now);
}

}  // namespace strata
