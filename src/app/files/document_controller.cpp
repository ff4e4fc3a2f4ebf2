#include "app/files/document_controller.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "pipeline/write_file.hpp"

namespace strata {
namespace {

/// Tells the edges' file from the nodes' table.
PendingTable previewFiles(const action::Inspect& inspect, const Progress& progress) {
    constexpr std::size_t kPreviewRows = 8;
    if (inspect.paths.size() > 2) throw Error("drop one graph, or a table of edges with its table of nodes");
    std::vector<PendingTable> files;
    for (const std::filesystem::path& path : inspect.paths) {
        const Source source = openGraphSource(path, inspect.read, progress);
        // GCC 12.2 frees what is in inner braces twice, if a later member throws. So this is made apart.
        TablePreview preview =
            isDocument(source) ? TablePreview() : previewTable(source, inspect.read, kPreviewRows);
        files.push_back({OpenRequest{path, inspect.read}, std::move(preview)});
    }
    if (files.size() == 1) return files.front();
    if (files.front().preview.isNodeTable || files.back().preview.columns.empty())
        std::swap(files.front(), files.back());
    files.front().request.read.nodeTable = files.back().request.path;
    return files.front();
}

}  // namespace

DocumentController::DocumentController(TextShaper& textShaper, Wake wake, SaveQueue::Notify notify,
                                       Options options, bool interactive)
    : textShaper_(textShaper),
      wake_(std::move(wake)),
      notify_(std::move(notify)),
      options_(std::move(options)),
      interactive_(interactive),
      reader_(wake_) {
    if (interactive) abandoned_ = RecoverySlot::abandoned();
}

bool DocumentController::asksFirst(bool confirmed, Action action) {
    if (confirmed || !interactive_ || !saveQueue_ || !saveQueue_->unsaved()) return false;
    awaitingAnswer_ = std::move(action);
    return true;
}

void DocumentController::read(Worker::Job job) {
    reader_.request(std::move(job), [this](const std::string& cause) {
        notify_({cause, Severity::Failure});
    });
}

void DocumentController::perform(const action::Inspect& inspect) {
    reading_ = inspect.paths.front().filename().string();
    read([this, inspect](const Progress& progress) {
        reader_.post([this, stop = progress.stop,
                      table = std::make_shared<const PendingTable>(previewFiles(inspect, progress))] {
            if (!stop.stop_requested()) handlePreview(table);
        });
    });
}

void DocumentController::handlePreview(const std::shared_ptr<const PendingTable>& table) {
    const TablePreview& preview = table->preview;
    // Once its dialog is open, a table stays there even if another sheet or header makes it look like nodes.
    if (interactive_ && !preview.columns.empty() && (pendingTable_ || !preview.isNodeTable)) {
        pendingTable_ = table;
    } else if (preview.isNodeTable && graphView_ &&
               table->request.path != graphView_->session().dataset().path) {
        pendingChange_ = NodeDataChange{table->request.path};
    } else {
        perform(action::Load{table->request});
    }
}

void DocumentController::perform(const action::Load& load) {
    pendingTable_ = nullptr;
    pendingChange_.reset();
    if (asksFirst(load.confirmed, action::Load{load.request, true, load.recovered})) return;
    reading_ = load.request.path.empty() ? "the sample" : load.request.path.filename().string();
    read([this, load, inherited = options()](const Progress& progress) {
        OpenedFile opened = openFile(load.request, inherited, progress);
        prepareForViewing(*opened.dataset);
        reader_.post([this, opened, load, stop = progress.stop] {
            // The user may have cancelled, or gone on correcting, while the file was read.
            if (!stop.stop_requested() &&
                !asksFirst(load.confirmed, action::Load{load.request, true, load.recovered}))
                install(opened, load.recovered);
        });
    });
}

void DocumentController::perform(const action::ChangeNodeData& changeNodeData) {
    if (!graphView_) throw Error("no graph is open");

    pendingChange_ = changeNodeData.change;
}

void DocumentController::startNodeDataChange(const NodeDataChange& change) {
    reading_ = change.nodeTable.empty() ? "the labels" : change.nodeTable.filename().string();
    read([this, change, former = graphView_->session().snapshot()->dataset](const Progress& progress) {
        const std::shared_ptr<Dataset> dataset = withNodeData(*former, change, progress);
        prepareForViewing(*dataset);
        reader_.post([this, dataset, stop = progress.stop] {
            if (!stop.stop_requested()) changedDataset_ = dataset;
        });
    });
}

void DocumentController::finishNodeDataChange(const std::shared_ptr<Dataset>& dataset) {
    // The history does not come along, and with it would go corrections that are set aside.
    const Session& session = graphView_->session();
    if (saveQueue_->unsaved() && saveQueue_->unsavedStep() != session.history().position())
        return notify_({"unsaved corrections are set aside; undo back to them first, or read the file again",
                        Severity::Refusal});
    for (const std::string& warning :
         std::span(dataset->report.warnings).subspan(session.dataset().report.warnings.size()))
        notify_({warning});
    try {
        auto successor =
            std::make_unique<GraphView>(resumed(dataset, graphView_->document()), textShaper_, wake_);
        saveQueue_->follow(*successor);
        graphView_ = std::move(successor);
    } catch (const Error& refusal) {
        notify_({refusal.what(), Severity::Failure});
    }
}

bool DocumentController::idle() const {
    return graphView_->session().snapshot() && !graphView_->session().busy() && saveQueue_->writing().empty();
}

void DocumentController::install(OpenedFile opened, bool recovered) {
    std::optional<RecoverySlot> slot;
    if (recovered) {
        slot = std::move(abandoned_.front());
        abandoned_.erase(abandoned_.begin());
        opened.dataset->name = slot->contents().name;
        opened.dataset->path.clear();
    }
    remember(opened.dataset->path);
    pendingChange_.reset();
    changedDataset_ = nullptr;
    for (const std::string& warning : opened.dataset->report.warnings) notify_({warning});
    if (saveQueue_) saveQueue_->discard();
    saveQueue_ = nullptr;
    graphView_ = std::make_unique<GraphView>(std::move(opened), textShaper_, wake_);
    saveQueue_ = std::make_unique<SaveQueue>(*graphView_, std::move(slot), wake_, notify_);
}

void DocumentController::remember(const std::filesystem::path& path) {
    constexpr std::size_t kMostRecent = 10;
    if (path.empty()) return;
    const std::filesystem::path whole = std::filesystem::absolute(path).lexically_normal();
    std::erase(recentFiles, whole);
    recentFiles.insert(recentFiles.begin(), whole);
    recentFiles.resize(std::min(recentFiles.size(), kMostRecent));
}

void DocumentController::perform(const action::CancelLoad& /*cancel*/) {
    reader_.cancel();
    pendingChange_.reset();
    changedDataset_ = nullptr;
    pendingTable_ = nullptr;
}

void DocumentController::perform(const action::Save& save) {
    if (!saveQueue_) throw Error("no graph is open");
    saveQueue_->save(save);
    if (endingOf(save.path) == ".strata") remember(save.path);
}

void DocumentController::perform(const action::Quit& quit) {
    if (asksFirst(quit.confirmed, action::Quit{true})) return;
    if (saveQueue_ && saveQueue_->writing().empty()) saveQueue_->discard();
    quitting_ = true;
}

void DocumentController::perform(const action::Decide& decide) {
    const std::optional<Action> waiting = std::exchange(awaitingAnswer_, std::nullopt);
    if (!waiting || !decide.discard) return;
    if (const auto* load = std::get_if<action::Load>(&*waiting)) return perform(*load);
    perform(std::get<action::Quit>(*waiting));
}

void DocumentController::perform(const action::Recover& recover) {
    if (abandoned_.empty()) return;
    if (recover.discard) {
        abandoned_.front().erase();
        abandoned_.erase(abandoned_.begin());
        return;
    }
    offering_ = false;
    if (recover.open) perform(action::Load{{abandoned_.front().contents().path}, false, true});
}

bool DocumentController::poll(bool still) {
    bool happened = reader_.deliver();
    if (!graphView_) return happened;
    happened |= graphView_->poll();
    happened |= saveQueue_->poll(still && !happened);
    for (Notice& notice : graphView_->takeNotices()) notify_(std::move(notice));
    if (changedDataset_ && idle()) finishNodeDataChange(std::exchange(changedDataset_, nullptr));
    if (pendingChange_ && !changedDataset_ && !reader_.busy() && idle())
        startNodeDataChange(*std::exchange(pendingChange_, std::nullopt));
    if (awaitingAnswer_ && !saveQueue_->unsaved()) perform(action::Decide{true});
    return happened;
}

void DocumentController::describe(ViewerState& state) const {
    const std::string writing = saveQueue_ ? saveQueue_->writing() : "";
    state.loading = reader_.busy();
    state.fileWork = state.loading ? "Reading " + reading_ : writing.empty() ? "" : "Writing " + writing;
    state.fileProgress = state.loading ? reader_.fraction() : 0;
    state.pendingTable = pendingTable_;
    state.recoverable = offering_ && !abandoned_.empty() ? &abandoned_.front().contents() : nullptr;
    state.askingAboutUnsaved = awaitingAnswer_ && writing.empty();
    state.unsavedStep = saveQueue_ ? saveQueue_->unsavedStep() : std::nullopt;
    state.documentPath = saveQueue_ ? saveQueue_->documentPath() : "";
    state.documentHasMoreWork = saveQueue_ && saveQueue_->wouldDropCorrections();
    state.recentFiles = recentFiles;
}

}  // namespace strata
