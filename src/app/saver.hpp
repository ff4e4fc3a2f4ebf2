#pragma once

#include <deque>

#include "app/ledger.hpp"
#include "app/recovery.hpp"
#include "app/workspace.hpp"

namespace strata {

/// Writes one workspace's files on a thread of its own, and keeps its unsaved corrections aside as the user
/// works.
class Saver {
public:
    using Tell = std::function<void(Notice)>;

    /// `recovered` is the slot that the workspace was opened from, if it was.
    Saver(Workspace& workspace, std::optional<RecoverySlot> recovered, const Wake& wake, Tell tell);

    /// Once the workspace is at rest. Throws Error for an ending that it does not know.
    void save(const action::Save& request);
    /// Returns whether anything happened. Figures wait until the picture is `still`.
    bool poll(bool still);
    /// Goes on with a workspace that was made from this one's document. What was unsaved stays so.
    void follow(Workspace& successor);
    /// Drops what was kept aside.
    void discard();

    /// The file being written, or empty.
    [[nodiscard]] std::string writing() const;
    [[nodiscard]] std::optional<std::size_t> unsavedStep() const { return ledger_.unsavedStep(history()); }
    [[nodiscard]] bool unsaved() const { return unsavedStep().has_value(); }
    /// Whether saving now would replace a document that has corrections by one that has none.
    [[nodiscard]] bool wouldDropCorrections() const {
        return ledger_.isRicher(documentPath_, history().current());
    }
    /// Empty until it has been saved as a document, unless it was opened as one.
    [[nodiscard]] const std::filesystem::path& documentPath() const { return documentPath_; }

private:
    [[nodiscard]] const History& history() const { return workspace_->session().history(); }
    void start(const action::Save& request);
    void keepAside();

    Workspace* workspace_;
    Tell tell_;
    std::deque<action::Save> requests_;
    std::filesystem::path documentPath_;
    Ledger ledger_;
    /// The handiwork that is kept aside; 0 for none.
    std::uint64_t keptEdit_ = 0;
    /// Only the writer's thread uses it.
    std::optional<RecoverySlot> slot_;
    Worker writer_;
};

}  // namespace strata
