#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "pipeline/files/open_file.hpp"
#include "pipeline/summaries.hpp"
#include "session/annotator.hpp"
#include "session/commands.hpp"
#include "session/disposer.hpp"
#include "session/history.hpp"
#include "session/navigation.hpp"
#include "session/snapshot_builder.hpp"
#include "session/worker.hpp"

namespace strata {

enum class Severity {
    Info,
    /// What was asked for could not be done, and nothing has changed.
    Refusal,
    /// It stays on the screen until it is dismissed.
    Failure
};

struct Notice {
    std::string text;
    Severity severity = Severity::Info;
};

/// One open graph as the user works on it: options, focus, navigation and undo. It lives on the frame loop's
/// thread and never waits: commands return at once, and their results arrive as snapshots in `poll`.
class Session {
public:
    Session(OpenedFile opened, Wake wake,
            std::size_t leastEdgesForPreview = SnapshotBuilder::kLeastEdgesForPreview);

    /// Throws Error, and changes nothing, if the command cannot be done.
    void apply(const Command& command);
    /// Takes in what the worker has published, and returns whether there was anything. While the picture lags
    /// behind a preview, further work waits, which leaves the cores to the drawing.
    bool poll(bool pictureLags = false);
    /// What the user should be told since the last call.
    std::vector<Notice> takeNotices() { return std::exchange(notices_, {}); }

    /// That of the snapshot, once there is one.
    [[nodiscard]] const Dataset& dataset() const {
        return snapshot_ ? *snapshot_->dataset : *history_.current().dataset;
    }
    /// Null until the first layout step.
    [[nodiscard]] const std::shared_ptr<const Snapshot>& snapshot() const { return snapshot_; }
    /// An estimate of the result that is being worked out; else null. It is only for drawing: commands, files
    /// and the navigation know nothing of it.
    [[nodiscard]] const std::shared_ptr<const Snapshot>& preview() const { return preview_; }
    /// Resolved. They may be ahead of the snapshot's.
    [[nodiscard]] Options options() const { return optionsOf(history_.current()); }
    [[nodiscard]] const History& history() const { return history_; }
    [[nodiscard]] const Navigation& navigation() const { return navigation_; }
    [[nodiscard]] ItemRef focusRef() const;
    [[nodiscard]] Item focus() const { return snapshot_ ? focusRef().in(snapshot_->hierarchy()) : Item(); }

    /// As the snapshot numbers them.
    [[nodiscard]] std::vector<NodeId> pinnedNodes() const;

    [[nodiscard]] const std::vector<Bookmark>& bookmarks() const { return history_.current().bookmarks; }
    /// Throws Error if there is none of that name.
    [[nodiscard]] const Bookmark& bookmark(const std::string& name) const;
    [[nodiscard]] bool canStepFocus(int direction) const;
    [[nodiscard]] const std::optional<EditEffect>& editEffect() const { return editEffect_; }

    /// Whether it is clustering or laying out.
    [[nodiscard]] bool building() const { return worker_.busy() || postponed_; }
    [[nodiscard]] bool busy() const { return building() || annotator_.naming(); }
    /// How far the measuring of stability is, while it runs. That does not make the session busy.
    [[nodiscard]] std::optional<float> stabilityProgress() const { return annotator_.stabilityProgress(); }
    [[nodiscard]] float progress() const { return worker_.fraction(); }
    /// While it is building: the step that it last rested on, to which the user can return at once. Nothing
    /// if the history no longer has that step.
    [[nodiscard]] std::optional<std::size_t> stepAtRest() const;
    /// The latest request. A snapshot of this generation shows its result.
    [[nodiscard]] std::uint64_t generation() const { return generation_; }
    /// Whether the snapshot answers the latest request, even if its layout is still settling.
    [[nodiscard]] bool answered() const { return snapshot_ && snapshot_->generation == generation_; }

    /// All but the camera. The session must have a snapshot and not be busy.
    [[nodiscard]] Document document() const;
    /// The session must not be busy.
    [[nodiscard]] std::vector<KeptClustering> keptClusterings() const;

private:
    /// A focus, with the method and layout that it was seen under.
    struct FocusState {
        std::string id;
        LevelId level;
        const Method* method;
        const LayoutKind* layout;
        bool operator==(const FocusState&) const = default;
    };

    void handle(const command::Set& set);
    void handle(const command::EndGesture&);
    void handle(const command::Focus& focus);
    void handle(const command::OutlineFrom& outline);
    void handle(const command::StepFocus& step);
    void handle(const command::Select& select);
    void handle(const command::SelectLink& select);
    void handle(const command::Open& open);
    void handle(const command::Close& close);
    void handle(const command::ExpandAll& expand);
    void handle(const command::Reveal& reveal);
    void handle(const command::Dive& dive);
    void handle(const command::LeaveDive& leave);
    void handle(const command::Correct& correct);
    void handle(const command::Pin& pin);
    void handle(const command::Keep& keep);
    void handle(const command::Restore& restore);
    void handle(const command::Forget& forget);
    void handle(const command::RenameKept& rename);
    void handle(const command::ReplaceData& replace);
    void handle(const command::MeasureStability& measure);
    void handle(const command::AddBookmark& add);
    void handle(const command::EditBookmark& edit);
    void handle(const command::DropBookmark& drop);
    void handle(const command::GoToBookmark& go);
    void changeBookmarks(std::string title, std::vector<Bookmark> changed);
    void handle(const command::Undo&);
    void handle(const command::Redo&);
    void handle(const command::GoToStep& step);

    [[nodiscard]] Step firstStep(const OpenedFile& opened);
    [[nodiscard]] static Options optionsOf(const Step& step);
    [[nodiscard]] const Clustering& clustering() const;
    [[nodiscard]] FocusState currentFocus() const;
    void showFocus(const FocusState& target);
    /// Also records it, for going back and forward.
    void moveFocus(const FocusState& target);
    /// Takes a step that differs from the present one in its options.
    void advance(Step step, const std::string& gesture, RedoSteps redo);

    void retainCurrent();
    void keepCurrent(Step& next, std::string name);
    /// Keeps the present clustering if the next step would lack some of its work by hand.
    void keepIfLost(Step& next);
    /// Takes a step that shows the retained clustering of another result.
    void adoptInto(Step step, std::shared_ptr<StepResult> from, const std::string& gesture = {});
    /// Makes that clustering the present step's. The names of `namesOf` follow, if it is not null.
    void adopt(std::shared_ptr<StepResult> from, std::shared_ptr<StepResult> namesOf);
    /// If the next step changes a filter, the kept corrections that were made under its options; else null.
    [[nodiscard]] const KeptEntry* correctionsUnder(const Step& next) const;

    [[nodiscard]] SnapshotBuilder::Request currentRequest();
    [[nodiscard]] SnapshotBuilder::Request nextRequest();
    [[nodiscard]] Worker::OnError reportFailure();
    void produce(bool duringDrag);
    void submit(Worker::Job job, bool duringDrag);
    /// Has the exact result made next, unless a newer request has come.
    void followPreview();
    void receive(Snapshot snapshot, std::vector<Item> changed);
    void restoreNavigation();

    /// The last serial that was given to a step.
    std::uint64_t serial_ = 0;
    std::optional<Document> openedDocument_;
    History history_;
    Navigation navigation_;
    std::vector<FocusState> focusHistory_;
    std::size_t focusPosition_ = 0;

    std::optional<EditEffect> editEffect_;
    std::vector<Notice> notices_;

    std::shared_ptr<const Snapshot> snapshot_;
    std::shared_ptr<const Snapshot> preview_;
    std::uint64_t generation_ = 0;
    std::uint64_t runningGeneration_ = 0;
    Worker::Job postponed_;
    bool pictureLags_ = false;
    std::weak_ptr<StepResult> resultAtRest_;
    /// Whether the latest request came from dragging a node.
    bool pinning_ = false;
    Disposer disposer_;
    Annotator annotator_;
    SnapshotBuilder snapshotBuilder_;
    Worker worker_;
};

}  // namespace strata
