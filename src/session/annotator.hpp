#pragma once

#include <memory>
#include <optional>
#include <string>

#include "pipeline/snapshot.hpp"
#include "session/worker.hpp"

namespace strata {

/// Adds to snapshots what must not hold up a picture: names that need much text to be read, and stability.
/// It lives on the frame loop's thread, and has a worker for each.
class Annotator {
public:
    /// With `stabilityRuns` above 0, the first clustering is measured.
    Annotator(const Wake& wake, int stabilityRuns);

    /// The snapshot with what is known of its clustering by now; the same pointer if that is nothing new.
    /// Starts whatever is missing under these options.
    std::shared_ptr<const Snapshot> annotate(std::shared_ptr<const Snapshot> snapshot,
                                             const Options& options);
    /// Takes in finished work, and returns whether there was any.
    bool poll();

    /// Measures the clustering of the next call to `annotate`. 0 cancels.
    void requestStability(int runs);

    [[nodiscard]] bool naming() const { return namingWorker_.busy(); }
    /// How far the measuring of stability is, while it runs.
    [[nodiscard]] std::optional<float> stabilityProgress() const;
    /// Why some work failed, once.
    std::optional<std::string> takeFailure() { return std::exchange(failure_, std::nullopt); }

private:
    void startNaming(const std::shared_ptr<const Snapshot>& snapshot, const std::string& nameBy);
    void startMeasuring(const std::shared_ptr<const Snapshot>& snapshot);

    /// All below is about this clustering.
    std::shared_ptr<const Clustering> clustering_;
    std::optional<std::string> nameBy_;
    std::shared_ptr<const Names> names_;
    std::shared_ptr<const Stability> stability_;
    /// Whether measuring has been started, or cancelled.
    bool stabilityTried_ = false;

    bool stabilityRequested_;
    int stabilityRuns_;
    std::optional<std::string> failure_;
    Worker namingWorker_;
    Worker stabilityWorker_;
};

}  // namespace strata
