#pragma once

#include <deque>
#include <map>

#include "app/files/recovery.hpp"
#include "app/window/graph_view.hpp"

namespace strata {

/// Writes one graph view's files on a thread of its own, and a recovery file of its unsaved corrections as
/// the user works.
class SaveQueue {
public:
    using Notify = std::function<void(Notice)>;

    /// `recovered` is the slot that the graph view was opened from, if it was. A queue that `asks` holds back
    /// a save over a changed document for the user to decide; any other reports it as a failure.
    SaveQueue(GraphView& graphView, OpenedFiles files, std::optional<RecoverySlot> recovered, bool asks,
              const Wake& wake, Notify notify);
    SaveQueue(const SaveQueue&) = delete;
    ~SaveQueue() { cancel(); }

    /// Once the graph view is at rest. Throws Error for an ending that it does not know, or for an input.
    void save(const action::Save& request);
    /// Returns whether anything happened. Figures wait until the picture is `still`.
    bool poll(bool still);
    /// More files that no output may replace.
    void protect(const OpenedFiles& files) { files_.add(files); }
    /// Stops a film, and forgets a save that waits for the user's answer.
    void cancel();
    /// Deletes the recovery file.
    void discard();

    /// The file being written, or empty.
    [[nodiscard]] std::string writing() const;
    [[nodiscard]] bool writingFilm() const;
    [[nodiscard]] float progress() const { return writer_.fraction(); }
    /// Whether there is work by hand that no document holds.
    [[nodiscard]] bool unsaved() const;
    /// The document that a save found changed, and left; else empty.
    [[nodiscard]] const std::filesystem::path& changedOnDisk() const { return changedOnDisk_; }
    /// Empty until it has been saved as a document, unless it was opened as one.
    [[nodiscard]] const std::filesystem::path& documentPath() const { return documentPath_; }

private:
    using Producer = std::function<void(const Progress&, const Sink&)>;

    [[nodiscard]] std::uint64_t saveSerial() const {
        return graphView_.session().history().current().saveSerial;
    }
    [[nodiscard]] Producer figureProducer(const action::Save& request);
    void start(const action::Save& request);
    void write(const action::Save& request, Producer produce);
    void fail(const std::string& cause);
    void writeRecovery();

    GraphView& graphView_;
    OpenedFiles files_;
    bool asks_;
    Notify notify_;
    std::deque<action::Save> requests_;
    std::filesystem::path documentPath_;
    std::filesystem::path changedOnDisk_;
    /// The work that each document holds, and that the recovery file holds; 0 for none.
    std::map<std::filesystem::path, std::uint64_t> savedSerials_;
    std::uint64_t recoverySerial_ = 0;
    std::stop_source cancellation_;
    /// Only the writer's thread uses it.
    std::optional<RecoverySlot> slot_;
    Worker writer_;
};

}  // namespace strata
