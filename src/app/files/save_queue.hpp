#pragma once

#include <deque>

#include "app/files/recovery.hpp"
#include "app/files/save_tracker.hpp"
#include "app/window/graph_view.hpp"

namespace strata {

/// Writes one graph view's files on a thread of its own, and keeps its unsaved corrections aside as the user
/// works.
class SaveQueue {
public:
    using Notify = std::function<void(Notice)>;

    /// `recovered` is the slot that the graph view was opened from, if it was.
    SaveQueue(GraphView& graphView, std::optional<RecoverySlot> recovered, const Wake& wake, Notify notify);

    /// Once the graph view is at rest. Throws Error for an ending that it does not know.
    void save(const action::Save& request);
    /// Returns whether anything happened. Figures wait until the picture is `still`.
    bool poll(bool still);
    /// Goes on with a graph view that was made from this one's document. What was unsaved stays so.
    void follow(GraphView& successor);
    /// Drops what was kept aside.
    void discard();

    /// The file being written, or empty.
    [[nodiscard]] std::string writing() const;
    [[nodiscard]] std::optional<std::size_t> unsavedStep() const {
        return saveTracker_.unsavedStep(history());
    }
    [[nodiscard]] bool unsaved() const { return unsavedStep().has_value(); }
    /// Whether saving now would replace a document that has corrections by one that has none.
    [[nodiscard]] bool wouldDropCorrections() const {
        return saveTracker_.hasMoreWork(documentPath_, history().current());
    }
    /// Empty until it has been saved as a document, unless it was opened as one.
    [[nodiscard]] const std::filesystem::path& documentPath() const { return documentPath_; }

private:
    [[nodiscard]] const History& history() const { return graphView_->session().history(); }
    void start(const action::Save& request);
    void writeRecovery();

    GraphView* graphView_;
    Notify notify_;
    std::deque<action::Save> requests_;
    std::filesystem::path documentPath_;
    SaveTracker saveTracker_;
    /// The manual work that is kept aside; 0 for none.
    std::uint64_t keptEdit_ = 0;
    /// Only the writer's thread uses it.
    std::optional<RecoverySlot> slot_;
    Worker writer_;
};

}  // namespace strata
