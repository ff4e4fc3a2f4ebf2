// How a session starts from a document, and makes one.
#include "graph/lookup.hpp"
#include "pipeline/files/kept.hpp"
#include "pipeline/files/write_file.hpp"
#include "session/session.hpp"

namespace strata {
namespace {

std::shared_ptr<StepResult> resultHolding(std::shared_ptr<const StoredClustering> clustering) {
    auto result = std::make_shared<StepResult>();
    result->names = clustering->names;
    result->retained = std::make_shared<const Checkpoint>(std::move(clustering));
    return result;
}

HandWork handWorkIn(const KeptClustering& kept, std::uint64_t serial) {
    HandWork work{kept.clustering->tree.edited ? serial : 0, kept.pins.empty() ? 0 : serial};
    for (const NodeId node : kept.pins) work.pins[node] = kept.clustering->placement->positions[node];
    return work;
}

}  // namespace

Step Session::firstStep(const OpenedFile& opened) {
    const Graph& graph = *opened.dataset->graph;
    Step step{"Open " + opened.dataset->name, opened.dataset, opened.options, std::make_shared<StepResult>()};
    if (!step.options.focus.empty()) step.options.focus = graph.id(findNode(graph, step.options.focus));
    step.treeSerial = ++serial_;
    if (!opened.document) return step;

    step.source = std::make_shared<StepResult>();
    step.source->names = opened.followingNames;
    if (opened.start.clustering) step.work = handWorkIn(opened.start, ++serial_);
    for (const KeptClustering& kept : opened.document->kept) {
        const bool shown = opened.start.clustering && sameWork(kept, opened.start);
        const bool sameGraph = sameIds(*kept.clustering->ids, graph.ids);
        step.kept.push_back({kept.name, optionsFrom(kept.options), resultHolding(kept.clustering),
                             shown ? step.work : handWorkIn(kept, ++serial_),
                             sameGraph ? opened.dataset->graph : nullptr});
    }
    if (opened.start.clustering && !sameIds(*opened.start.clustering->ids, opened.shown()->graph->ids))
        step.work = {++serial_};
    if (!HandWork().covers(step.work) || !step.kept.empty() || !opened.followingNames.empty())
        step.saveSerial = ++serial_;
    return step;
}

Session::Session(OpenedFile opened, Wake wake, std::size_t leastEdgesForPreview)
    : history_(firstStep(opened)),
      annotator_(wake, opened.stabilityRuns),
      snapshotBuilder_(opened.dataset, leastEdgesForPreview),
      worker_(std::move(wake)) {
    if (opened.document) history_.current().bookmarks = opened.document->bookmarks;
    if (!opened.start.clustering) {
        produce(false);
    } else {
        for (const std::uint32_t level : savedIndices(*opened.document, "focus-level", kNoIndex))
            navigation_.focusLevel = LevelId(level);
        openedDocument_ = std::move(opened.document);
        adopt(resultHolding(opened.start.clustering), nullptr);
    }
    focusHistory_.push_back(currentFocus());
}

Document Session::document() const {
    const Step& step = history_.current();
    Document document = documentOf(*snapshot_, usableOptions(step.options, *step.dataset->graph));
    const Cut& cut = navigation_.cut;
    for (const ClusterId cluster : snapshot_->hierarchy().clusters()) {
        if (cut.chosen() && cut.isOpen(clustering(), cluster)) document.openClusters.push_back(cluster);
    }
    if (cut.level) document.view["cut-level"].push_back(cut.baseLevel(clustering()).index);
    document.view["focus-level"].push_back(focusRef().level.index);
    for (const ClusterId cluster : navigation_.dived()) document.view["dive"].push_back(cluster.index);
    for (const auto& [node, at] : step.work.pins) document.view["pins"].push_back(node.index);
    document.kept = keptClusterings();
    document.bookmarks = step.bookmarks;
    return document;
}

std::vector<KeptClustering> Session::keptClusterings() const {
    std::vector<KeptClustering> all;
    for (const KeptEntry& entry : history_.current().kept) {
        // Only a failure of the worker, which has been reported, leaves it without one.
        if (!entry.result->retained) continue;
        all.push_back({entry.name, storedOptions(entry.options), {}, entry.result->retained->restore()});
        for (const auto& [node, at] : entry.work.pins) all.back().pins.push_back(node);
    }
    return all;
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
