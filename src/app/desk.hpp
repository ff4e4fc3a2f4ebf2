#pragma once

#include <memory>

#include "app/saver.hpp"

namespace strata {

/// Which graph is open: it reads files on a thread of its own, and replaces the workspace only when a read
/// has succeeded and no correction would be lost unasked.
class Desk {
public:
    /// A desk that is not `interactive` asks nothing, and offers nothing from earlier runs.
    Desk(Typesetter& typesetter, Wake wake, Saver::Tell tell, Options options, bool interactive);

    void perform(const action::Inspect& inspect);
    void perform(const action::Load& load);
    void perform(const action::Amend& amend);
    void perform(const action::CancelLoad& cancel);
    void perform(const action::Save& save);
    void perform(const action::Quit& quit);
    void perform(const action::Decide& decide);
    void perform(const action::Recover& recover);

    /// Returns whether anything happened. `still` says that the picture is at rest.
    bool poll(bool still);

    /// Null when no graph is open.
    [[nodiscard]] Workspace* workspace() const { return workspace_.get(); }
    /// Of the open graph, or else those that the next will start from.
    [[nodiscard]] Options options() const {
        return workspace_ ? workspace_->session().history().current().options : options_;
    }
    [[nodiscard]] bool busyWithFiles() const {
        return reader_.busy() || wantedAmendment_ || amendedDataset_ ||
               (saver_ && !saver_->writing().empty());
    }
    [[nodiscard]] bool finished() const { return quitting_ && !(saver_ && !saver_->writing().empty()); }
    /// Fills in the part of the panels' state that is about files.
    void describe(ViewerState& state) const;

    /// Newest first.
    std::vector<std::filesystem::path> recentFiles;

private:
    /// Returns whether the action must wait for the user's answer.
    bool asksFirst(bool confirmed, Action action);
    /// On the reader's thread, in place of any earlier read. A failure is told.
    void read(Worker::Job job);
    /// Shows a file's columns, joins it as a node table, or opens it.
    void takeUp(const std::shared_ptr<const PendingTable>& table);
    void install(Opened opened, bool recovered);
    /// Whether the workspace has a document to give, and no save is waiting for it.
    [[nodiscard]] bool restful() const;
    void startAmending(const Amendment& amendment);
    void finishAmending(const std::shared_ptr<Dataset>& dataset);
    void remember(const std::filesystem::path& path);

    Typesetter& typesetter_;
    Wake wake_;
    Saver::Tell tell_;
    Options options_;
    bool interactive_;
    bool quitting_ = false;

    std::unique_ptr<Workspace> workspace_;
    std::unique_ptr<Saver> saver_;
    std::vector<RecoverySlot> abandoned_;
    bool offering_ = true;
    std::optional<Action> awaitingAnswer_;
    std::shared_ptr<const PendingTable> pendingTable_;
    /// Each waits until the workspace is restful.
    std::optional<Amendment> wantedAmendment_;
    std::shared_ptr<Dataset> amendedDataset_;
    std::string reading_;
    Worker reader_;
};

}  // namespace strata
