#include "app/files/document_controller.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "pipeline/files/write_file.hpp"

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
        pendingChange_ = DataChange{table->request.path};
    } else {
        perform(action::Load{table->request});
    }
}

void DocumentController::perform(const action::Load& load) {
    if (!load.request.measures.empty()) measures_ = load.request.measures;
    pendingTable_ = nullptr;
    pendingChange_.reset();
    pendingFile_ = nullptr;
    if (asksFirst(load.confirmed, action::Load{load.request, true, load.recovered})) return;
    reading_ = load.request.path.empty() ? "the sample" : load.request.path.filename().string();
    read([this, load, inherited = options()](const Progress& progress) {
        OpenedFile opened = openFile(load.request, inherited, progress);
        prepareForViewing(*opened.dataset, progress);
        reader_.post([this, opened, load, stop = progress.stop] {
            if (!stop.stop_requested()) pendingFile_ = [this, opened, load] { install(opened, load); };
        });
    });
}

void DocumentController::perform(const action::ChangeData& changeData) {
    if (!graphView_) throw Error("no graph is open");

    pendingChange_ = changeData.change;
}

void DocumentController::startDataChange(const DataChange& change) {
    const bool newer = !change.newerData.empty();
    const std::string file = (newer ? change.newerData : change.nodeTable).filename().string();
    reading_ = file.empty() ? "the labels" : file;
    const std::string title =
        file.empty() ? "Label by " + change.label : (newer ? "Update with " : "Add ") + file;
    read([this, change, title, newer,
          former = graphView_->session().history().current().dataset](const Progress& progress) {
        const OpenedFile changed = withDataChange(*former, change, progress);
        prepareForViewing(*changed.dataset, progress);
        const auto use = [this, changed, title, newer] {
            saveQueue_->protect(changed.files);
            graphView_->perform(command::ReplaceData{changed.dataset, title, newer});
            for (const std::string& note : changed.notes) notify_({note});
        };
        reader_.post([this, use, stop = progress.stop] {
            if (!stop.stop_requested()) pendingFile_ = use;
        });
    });
}

void DocumentController::install(OpenedFile opened, const action::Load& load) {
    // The user may have gone on correcting while the file was read.
    if (asksFirst(load.confirmed, action::Load{load.request, true, load.recovered})) return;
    std::optional<RecoverySlot> slot;
    if (load.recovered) {
        slot = std::move(abandoned_.front());
        abandoned_.erase(abandoned_.begin());
        opened.dataset->name = slot->contents().name;
        opened.dataset->path.clear();
    }
    remember({opened.dataset->path, load.request.read});
    pendingChange_.reset();
    for (const std::string& warning : opened.dataset->report.warnings) notify_({warning});
    for (const std::string& note : opened.notes) notify_({std::string(withoutFlagHint(note))});
    if (saveQueue_) saveQueue_->discard();
    close();
    OpenedFiles files = opened.files;
    graphView_ = std::make_unique<GraphView>(std::move(opened), textShaper_, wake_);
    saveQueue_ = std::make_unique<SaveQueue>(*graphView_, std::move(files), std::move(slot), interactive_,
                                             wake_, notify_);
}

void DocumentController::close() {
    options_ = options();
    saveQueue_ = nullptr;
    disposer_.dispose(std::move(graphView_));
}

void DocumentController::remember(OpenRequest request) {
    constexpr std::size_t kMostRecent = 10;
    if (request.path.empty()) return;
    for (std::filesystem::path* path : {&request.path, &request.read.nodeTable}) {
        if (!path->empty()) *path = std::filesystem::absolute(*path).lexically_normal();
    }
    std::erase_if(recentFiles, [&](const OpenRequest& recent) { return recent.path == request.path; });
    recentFiles.insert(recentFiles.begin(), std::move(request));
    recentFiles.resize(std::min(recentFiles.size(), kMostRecent));
}

void DocumentController::perform(const action::CancelLoad& /*cancel*/) {
    reader_.cancel();
    pendingChange_.reset();
    pendingFile_ = nullptr;
}

void DocumentController::perform(const action::CancelOpening& /*cancel*/) {
    // Not at once, as the frame that asks for it still draws the graph.
    if (graphView_ && !graphView_->session().snapshot() && !pendingFile_) pendingFile_ = [this] { close(); };
    pendingTable_ = nullptr;
}

void DocumentController::perform(const action::Save& save) {
    if (!saveQueue_) throw Error("no graph is open");
    action::Save request = save;
    for (const std::string& name : measures_) {
        if (std::ranges::count(request.choices.measures, name) == 0) request.choices.measures.push_back(name);
    }
    saveQueue_->save(request);
    if (endingOf(save.path) == ".strata") remember({save.path});
}

void DocumentController::perform(const action::CancelSave& /*cancel*/) {
    if (saveQueue_) saveQueue_->cancel();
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
    if (pendingFile_ && !writing()) {
        std::exchange(pendingFile_, nullptr)();
        happened = true;
    }
    if (!graphView_) return happened;
    happened |= graphView_->poll();
    happened |= saveQueue_->poll(still && !happened);
    for (Notice& notice : graphView_->takeNotices()) notify_(std::move(notice));
    if (pendingChange_ && !pendingFile_ && !reader_.busy())
        startDataChange(*std::exchange(pendingChange_, std::nullopt));
    if (awaitingAnswer_ && !saveQueue_->unsaved()) perform(action::Decide{true});
    return happened;
}

void DocumentController::describe(ViewerState& state) const {
    const std::string writing = saveQueue_ ? saveQueue_->writing() : "";
    state.loading = reader_.busy();
    state.fileWork = state.loading ? "Reading " + reading_ : writing.empty() ? "" : "Writing " + writing;
    state.fileProgress = state.loading ? reader_.fraction() : saveQueue_ ? saveQueue_->progress() : 0;
    state.writingFilm = saveQueue_ && saveQueue_->writingFilm();
    state.pendingTable = pendingTable_;
    state.recoverable = offering_ && !abandoned_.empty() ? &abandoned_.front().contents() : nullptr;
    state.changedOnDisk = saveQueue_ ? saveQueue_->changedOnDisk() : "";
    state.askingAboutUnsaved = awaitingAnswer_ && writing.empty() && state.changedOnDisk.empty();
    state.unsaved = saveQueue_ && saveQueue_->unsaved();
    state.documentPath = saveQueue_ ? saveQueue_->documentPath() : "";
    state.recentFiles = recentFiles;
}

}  // namespace strata
