#include "app/desk.hpp"

#include <algorithm>

#include "engine/saving.hpp"
#include "graph/error.hpp"

namespace strata {
namespace {

/// Tells the edges' file from the nodes' table.
PendingTable sortOut(const action::Inspect& inspect, const Progress& progress) {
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

Desk::Desk(Typesetter& typesetter, Wake wake, Saver::Tell tell, Options options, bool interactive)
    : typesetter_(typesetter),
      wake_(std::move(wake)),
      tell_(std::move(tell)),
      options_(std::move(options)),
      interactive_(interactive),
      reader_(wake_) {
    if (interactive) abandoned_ = RecoverySlot::abandoned();
}

bool Desk::asksFirst(bool confirmed, Action action) {
    if (confirmed || !interactive_ || !saver_ || !saver_->unsaved()) return false;
    awaitingAnswer_ = std::move(action);
    return true;
}

void Desk::read(Worker::Job job) {
    reader_.request(std::move(job), [this](const std::string& cause) { tell_({cause, Gravity::Failure}); });
}

void Desk::perform(const action::Inspect& inspect) {
    reading_ = inspect.paths.front().filename().string();
    read([this, inspect](const Progress& progress) {
        reader_.post([this, stop = progress.stop,
                      table = std::make_shared<const PendingTable>(sortOut(inspect, progress))] {
            if (!stop.stop_requested()) takeUp(table);
        });
    });
}

void Desk::takeUp(const std::shared_ptr<const PendingTable>& table) {
    const TablePreview& preview = table->preview;
    // Once its dialog is open, a table stays there even if another sheet or header makes it look like nodes.
    if (interactive_ && !preview.columns.empty() && (pendingTable_ || !preview.isNodeTable)) {
        pendingTable_ = table;
    } else if (preview.isNodeTable && workspace_ &&
               table->request.path != workspace_->session().dataset().path) {
        wantedAmendment_ = Amendment{table->request.path};
    } else {
        perform(action::Load{table->request});
    }
}

void Desk::perform(const action::Load& load) {
    pendingTable_ = nullptr;
    wantedAmendment_.reset();
    if (asksFirst(load.confirmed, action::Load{load.request, true, load.recovered})) return;
    reading_ = load.request.path.empty() ? "the sample" : load.request.path.filename().string();
    read([this, load, inherited = options()](const Progress& progress) {
        Opened opened = openFile(load.request, inherited, progress);
        prepareForViewing(*opened.dataset);
        reader_.post([this, opened, load, stop = progress.stop] {
            // The user may have cancelled, or gone on correcting, while the file was read.
            if (!stop.stop_requested() &&
                !asksFirst(load.confirmed, action::Load{load.request, true, load.recovered}))
                install(opened, load.recovered);
        });
    });
}

void Desk::perform(const action::Amend& amend) {
    if (!workspace_) throw Error("no graph is open");

    wantedAmendment_ = amend.amendment;
}

void Desk::startAmending(const Amendment& amendment) {
    reading_ = amendment.nodeTable.empty() ? "the labels" : amendment.nodeTable.filename().string();
    read([this, amendment, former = workspace_->session().snapshot()->dataset](const Progress& progress) {
        const std::shared_ptr<Dataset> dataset = amended(*former, amendment, progress);
        prepareForViewing(*dataset);
        reader_.post([this, dataset, stop = progress.stop] {
            if (!stop.stop_requested()) amendedDataset_ = dataset;
        });
    });
}

void Desk::finishAmending(const std::shared_ptr<Dataset>& dataset) {
    // The history does not come along, and with it would go corrections that are set aside.
    const Session& session = workspace_->session();
    if (saver_->unsaved() && saver_->unsavedStep() != session.history().position())
        return tell_({"unsaved corrections are set aside; undo back to them first, or read the file again",
                      Gravity::Refusal});
    for (const std::string& warning :
         std::span(dataset->report.warnings).subspan(session.dataset().report.warnings.size()))
        tell_({warning});
    try {
        auto successor =
            std::make_unique<Workspace>(resumed(dataset, workspace_->document()), typesetter_, wake_);
        saver_->follow(*successor);
        workspace_ = std::move(successor);
    } catch (const Error& refusal) {
        tell_({refusal.what(), Gravity::Failure});
    }
}

bool Desk::restful() const {
    return workspace_->session().snapshot() && !workspace_->session().busy() && saver_->writing().empty();
}

void Desk::install(Opened opened, bool recovered) {
    std::optional<RecoverySlot> slot;
    if (recovered) {
        slot = std::move(abandoned_.front());
        abandoned_.erase(abandoned_.begin());
        opened.dataset->name = slot->contents().name;
        opened.dataset->path.clear();
    }
    remember(opened.dataset->path);
    wantedAmendment_.reset();
    amendedDataset_ = nullptr;
    for (const std::string& warning : opened.dataset->report.warnings) tell_({warning});
    if (saver_) saver_->discard();
    saver_ = nullptr;
    workspace_ = std::make_unique<Workspace>(std::move(opened), typesetter_, wake_);
    saver_ = std::make_unique<Saver>(*workspace_, std::move(slot), wake_, tell_);
}

void Desk::remember(const std::filesystem::path& path) {
    constexpr std::size_t kMostRecent = 10;
    if (path.empty()) return;
    const std::filesystem::path whole = std::filesystem::absolute(path).lexically_normal();
    std::erase(recentFiles, whole);
    recentFiles.insert(recentFiles.begin(), whole);
    recentFiles.resize(std::min(recentFiles.size(), kMostRecent));
}

void Desk::perform(const action::CancelLoad& /*cancel*/) {
    reader_.cancel();
    wantedAmendment_.reset();
    amendedDataset_ = nullptr;
    pendingTable_ = nullptr;
}

void Desk::perform(const action::Save& save) {
    if (!saver_) throw Error("no graph is open");
    saver_->save(save);
    if (endingOf(save.path) == ".strata") remember(save.path);
}

void Desk::perform(const action::Quit& quit) {
    if (asksFirst(quit.confirmed, action::Quit{true})) return;
    if (saver_ && saver_->writing().empty()) saver_->discard();
    quitting_ = true;
}

void Desk::perform(const action::Decide& decide) {
    const std::optional<Action> waiting = std::exchange(awaitingAnswer_, std::nullopt);
    if (!waiting || !decide.discard) return;
    if (const auto* load = std::get_if<action::Load>(&*waiting)) return perform(*load);
    perform(std::get<action::Quit>(*waiting));
}

void Desk::perform(const action::Recover& recover) {
    if (abandoned_.empty()) return;
    if (recover.discard) {
        abandoned_.front().erase();
        abandoned_.erase(abandoned_.begin());
        return;
    }
    offering_ = false;
    if (recover.open) perform(action::Load{{abandoned_.front().contents().path}, false, true});
}

bool Desk::poll(bool still) {
    bool happened = reader_.deliver();
    if (!workspace_) return happened;
    happened |= workspace_->poll();
    happened |= saver_->poll(still && !happened);
    for (Notice& notice : workspace_->takeNotices()) tell_(std::move(notice));
    if (amendedDataset_ && restful()) finishAmending(std::exchange(amendedDataset_, nullptr));
    if (wantedAmendment_ && !amendedDataset_ && !reader_.busy() && restful())
        startAmending(*std::exchange(wantedAmendment_, std::nullopt));
    if (awaitingAnswer_ && !saver_->unsaved()) perform(action::Decide{true});
    return happened;
}

void Desk::describe(ViewerState& state) const {
    const std::string writing = saver_ ? saver_->writing() : "";
    state.loading = reader_.busy();
    state.fileWork = state.loading ? "Reading " + reading_ : writing.empty() ? "" : "Writing " + writing;
    state.fileProgress = state.loading ? reader_.fraction() : 0;
    state.pendingTable = pendingTable_;
    state.recoverable = offering_ && !abandoned_.empty() ? &abandoned_.front().contents() : nullptr;
    state.askingAboutUnsaved = awaitingAnswer_ && writing.empty();
    state.unsavedStep = saver_ ? saver_->unsavedStep() : std::nullopt;
    state.documentPath = saver_ ? saver_->documentPath() : "";
    state.documentIsRicher = saver_ && saver_->wouldDropCorrections();
    state.recentFiles = recentFiles;
}

}  // namespace strata
