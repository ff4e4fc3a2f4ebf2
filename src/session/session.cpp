// The session's dealings with its worker and with documents. Its commands are in session_commands.cpp.
#include "session/session.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "graph/lookup.hpp"
#include "pipeline/write_file.hpp"

namespace strata {
namespace {

/// The numbers of a document's list that are indices below `count`.
std::vector<std::uint32_t> savedIndices(const Document& document, const std::string& key,
                                        std::uint32_t count) {
    std::vector<std::uint32_t> indices;
    if (const auto found = document.view.find(key); found != document.view.end()) {
        for (const double number : found->second) {
            if (number >= 0 && number < count) indices.push_back(static_cast<std::uint32_t>(number));
        }
    }
    return indices;
}

Step firstStep(const OpenedFile& opened) {
    Step step{"Open " + opened.dataset->name, opened.options, {}, std::make_shared<StepResult>()};
    if (!step.options.focus.empty()) step.focus.node = findNode(*opened.dataset->graph, step.options.focus);
    if (opened.document && opened.document->hierarchy) {
        step.manual = true;
        step.editSerial = opened.document->hierarchy->tree().edited ? 1 : 0;
        for (const std::uint32_t level : savedIndices(*opened.document, "focus-level", kNoIndex))
            step.focus.level = LevelId(level);
        if (const auto& placement = opened.document->placement) {
            for (const std::uint32_t node :
                 savedIndices(*opened.document, "pins", opened.dataset->graph->nodeCount()))
                step.pins[NodeId(node)] = placement->positions[NodeId(node)];
        }
        step.pinSerial = step.pins.empty() ? 0 : 1;
    }
    return step;
}

}  // namespace

Session::Session(OpenedFile opened, Wake wake)
    : dataset_(opened.dataset),
      history_(firstStep(opened)),
      editCount_(history_.current().workSerial()),
      snapshotBuilder_(dataset_),
      worker_(std::move(wake)) {
    focusHistory_.push_back(currentFocus());
    if (!opened.document || !opened.document->hierarchy) {
        produce(false);
        return;
    }
    openedDocument_ = std::move(opened.document);
    worker_.enqueue([this, request = nextRequest(), document = *openedDocument_](
                        const Progress& progress) { snapshotBuilder_.adopt(request, document, progress); },
                    [this](const std::string& cause) {
                        notices_.push_back({cause, Severity::Failure});
                    });
}

Options Session::optionsOf(const Step& step) const {
    Options options = step.options;
    if (options.layout->start == nullptr) options.layout = layoutNamed("auto");
    return resolved(options, *dataset_->graph);
}

const Clustering& Session::clustering() const {
    if (!snapshot_) throw Error("the graph is still being clustered");
    return *snapshot_->clustering;
}

ItemRef Session::focusRef() const {
    const Step& step = history_.current();
    if (!optionsOf(step).method->startsFromFocus()) return step.focus;
    return {step.focus.node.valid() || !snapshot_ ? step.focus.node : snapshot_->hierarchy().tree().focus};
}

SnapshotBuilder::Request Session::nextRequest() {
    pinning_ = false;
    return {++generation_, options(), history_.current().pins, history_.current().stepResult,
            [this](const Snapshot& snapshot, std::vector<Item> result) {
                worker_.post([this, snapshot, result = std::move(result)] { receive(snapshot, result); });
            }};
}

void Session::produce(bool duringDrag) {
    editEffect_.reset();

    submit([this, request = nextRequest()](
               const Progress& progress) { snapshotBuilder_.produce(request, progress); },
           duringDrag);
}

// A drag would cancel every run before it showed anything, so it lets the running one publish once.
void Session::submit(Worker::Job job, bool duringDrag) {
    const bool shown = snapshot_ && snapshot_->generation >= runningGeneration_;
    if (duringDrag && worker_.busy() && !shown) {
        postponed_ = std::move(job);
        return;
    }
    postponed_ = nullptr;
    runningGeneration_ = generation_;
    worker_.request(std::move(job), [this](const std::string& cause) {
        notices_.push_back({cause, Severity::Failure});
    });
}

bool Session::poll() {
    const bool delivered = worker_.deliver();
    if (postponed_) submit(std::exchange(postponed_, nullptr), true);
    return delivered;
}

void Session::receive(const Snapshot& snapshot, std::vector<Item> result) {
    const auto before = std::exchange(snapshot_, std::make_shared<const Snapshot>(snapshot));
    if (openedDocument_) restoreNavigation();
    if (before && before->clustering != snapshot.clustering)
        navigation_.follow(*before->clustering, *snapshot.clustering);
    if (result.empty()) return;

    navigation_.selection = std::move(result);
    editEffect_ = effectOfEdit(before->clustering->summaries, snapshot.clustering->summaries);
    // An edit can renumber the levels under a cluster in focus.
    if (ItemRef& focus = history_.current().focus; focus.level.index > 0) {
        focus.level = snapshot.hierarchy().level(
            counterpart(focus.in(before->hierarchy()), *before->clustering, *snapshot.clustering));
    }
}

Document Session::document() const {
    Options saved = history_.current().options;
    if (!saved.focus.empty() && focusRef().node.valid()) saved.focus = dataset_->graph->id(focusRef().node);
    Document document = documentOf(*snapshot_, saved);
    const Cut& cut = navigation_.cut;
    for (const ClusterId cluster : snapshot_->hierarchy().clusters()) {
        if (cut.chosen() && cut.isOpen(clustering(), cluster)) document.openClusters.push_back(cluster);
    }
    if (cut.level) document.view["cut-level"].push_back(cut.baseLevel(clustering()).index);
    document.view["focus-level"].push_back(focusRef().level.index);
    for (const ClusterId cluster : navigation_.dived()) document.view["dive"].push_back(cluster.index);
    for (const auto& [node, at] : history_.current().pins) document.view["pins"].push_back(node.index);
    return document;
}

void Session::restoreNavigation() {
    const Document document = *std::exchange(openedDocument_, std::nullopt);
    const Hierarchy& hierarchy = snapshot_->hierarchy();
    Cut& cut = navigation_.cut;
    for (const std::uint32_t level : savedIndices(document, "cut-level", hierarchy.rootLevel().index))
        cut.level = LevelId(level);
    if (cut.chosen()) {
        std::vector<bool> open(hierarchy.clusterCount());
        for (const ClusterId cluster : document.openClusters) open[cluster.index] = true;
        for (const ClusterId cluster : hierarchy.topDown().subspan(1)) {
            if (open[cluster.index] != cut.isOpen(clustering(), cluster))
                cut.exceptions[cluster] = open[cluster.index];
        }
    }
    std::vector<Item> dived;
    for (const std::uint32_t cluster : savedIndices(document, "dive", hierarchy.clusterCount())) {
        if (ClusterId(cluster) != hierarchy.root()) dived.emplace_back(ClusterId(cluster));
    }
    if (!dived.empty()) navigation_.dive(hierarchy, dived);
}

}  // namespace strata
