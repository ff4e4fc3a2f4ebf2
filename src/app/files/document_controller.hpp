#pragma once

#include <memory>

#include "app/files/save_queue.hpp"

namespace strata {

/// Which graph is open: it reads files on a thread of its own, and replaces the graph view only when a read
/// has succeeded and no correction would be lost unasked.
class DocumentController {
public:
    /// A document controller that is not `interactive` asks nothing, and offers nothing from earlier runs.
    DocumentController(TextShaper& textShaper, Wake wake, SaveQueue::Notify notify, Options options,
                       bool interactive);

    void perform(const action::Inspect& inspect);
    void perform(const action::Load& load);
    void perform(const action::ChangeData& changeData);
    void perform(const action::CancelLoad& cancel);
    void perform(const action::CancelOpening& cancel);
    void perform(const action::Save& save);
    void perform(const action::CancelSave& cancel);
    void perform(const action::Quit& quit);
    void perform(const action::Decide& decide);
    void perform(const action::Recover& recover);

    /// Returns whether anything happened. `still` says that the picture is at rest.
    bool poll(bool still);

    /// Null when no graph is open.
    [[nodiscard]] GraphView* graphView() const { return graphView_.get(); }
    /// Of the open graph, or else those that the next will start from.
    [[nodiscard]] Options options() const {
        return graphView_ ? graphView_->session().history().current().options : options_;
    }
    [[nodiscard]] bool busyWithFiles() const {
        return reader_.busy() || pendingChange_ || pendingFile_ || writing();
    }
    [[nodiscard]] bool finished() const { return quitting_ && !writing(); }
    /// Fills in the part of the panels' state that is about files.
    void describe(ViewerState& state) const;

    /// Newest first.
    std::vector<OpenRequest> recentFiles;

private:
    /// Returns whether the action must wait for the user's answer.
    bool asksFirst(bool confirmed, Action action);
    /// On the reader's thread, in place of any earlier read. A failure is told.
    void read(Worker::Job job);
    /// Shows a file's columns, joins it as a node table, or opens it.
    void handlePreview(const std::shared_ptr<const PendingTable>& table);
    void install(OpenedFile opened, const action::Load& load);
    void close();
    [[nodiscard]] bool writing() const { return saveQueue_ && !saveQueue_->writing().empty(); }
    void startDataChange(const DataChange& change);
    void remember(OpenRequest request);

    TextShaper& textShaper_;
    Wake wake_;
    SaveQueue::Notify notify_;
    Options options_;
    bool interactive_;
    bool quitting_ = false;

    std::unique_ptr<GraphView> graphView_;
    std::unique_ptr<SaveQueue> saveQueue_;
    std::vector<RecoverySlot> abandoned_;
    bool offering_ = true;
    std::optional<Action> awaitingAnswer_;
    std::shared_ptr<const PendingTable> pendingTable_;
    /// Waits for the reader.
    std::optional<DataChange> pendingChange_;
    /// Puts a file that has been read to use. It waits for the saves that were asked for before.
    std::function<void()> pendingFile_;
    std::string reading_;
    /// From --measures, for every export of this run.
    std::vector<std::string> measures_;
    Disposer disposer_;
    Worker reader_;
};

}  // namespace strata
