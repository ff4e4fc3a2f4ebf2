#include "session/annotator.hpp"

#include "pipeline/reruns.hpp"

namespace strata {

Annotator::Annotator(const Wake& wake, int stabilityRuns)
    : stabilityRequested_(stabilityRuns > 0),
      stabilityRuns_(stabilityRuns > 0 ? stabilityRuns : kDefaultStabilityRuns),
      namingWorker_(wake),
      stabilityWorker_(wake) {}

std::shared_ptr<const Snapshot> Annotator::annotate(std::shared_ptr<const Snapshot> snapshot,
                                                    const Options& options) {
    if (!snapshot) return snapshot;
    if (clustering_ != snapshot->clustering) {
        // A new name or a restored layout leaves the clusters, and so their stability, as they were.
        const bool sameClusters =
            stability_ && clustering_->graph == snapshot->clustering->graph &&
            clustering_->hierarchy().tree().parent == snapshot->hierarchy().tree().parent;
        if (!sameClusters) stability_ = nullptr;
        stabilityTried_ = sameClusters;
        clustering_ = snapshot->clustering;
        nameBy_.reset();
        names_ = nullptr;
        stabilityWorker_.cancel();
    }
    // The options may be ahead of the snapshot, and name a column that only newer data has.
    const bool known = options.nameBy == kNameByAuto || options.nameBy == kNameByHub ||
                       findAttribute(snapshot->graph().nodeAttributes, options.nameBy) != nullptr;
    if (known && nameBy_ != options.nameBy) startNaming(snapshot, options.nameBy);

    const bool colors = colorsByStability(options, snapshot->graph());
    if (std::exchange(stabilityRequested_, false) || (colors && !stabilityTried_)) startMeasuring(snapshot);
    // After a cancel, choosing the colours again starts anew.
    if (!colors && !stability_ && !stabilityWorker_.busy()) stabilityTried_ = false;

    if (snapshot->laterNames == names_ && snapshot->stability == stability_) return snapshot;
    auto annotated = std::make_shared<Snapshot>(*snapshot);
    annotated->laterNames = names_;
    annotated->stability = stability_;
    return annotated;
}

void Annotator::startNaming(const std::shared_ptr<const Snapshot>& snapshot, const std::string& nameBy) {
    nameBy_ = nameBy;
    if (const TermIndex* terms = clustering_->names.terms(); terms != nullptr && terms->nameBy() == nameBy) {
        names_ = nullptr;
        return namingWorker_.cancel();
    }
    namingWorker_.request(
        [this, snapshot, nameBy](const Progress& progress) {
            const auto& clustering = snapshot->clustering;
            auto terms = snapshot->dataset->terms->get(clustering->graph, nameBy, progress);
            auto names = std::make_shared<const Names>(*clustering->graph, clustering->hierarchy(),
                                                       std::move(terms), progress);
            namingWorker_.post([this, clustering, nameBy, names] {
                if (clustering == clustering_ && nameBy == nameBy_) names_ = names;
            });
        },
        [this](const std::string& cause) { failure_ = "The clusters could not be named: " + cause; });
}

void Annotator::startMeasuring(const std::shared_ptr<const Snapshot>& snapshot) {
    stabilityTried_ = true;
    stabilityWorker_.request(
        [this, snapshot, runs = stabilityRuns_](const Progress& progress) {
            stabilityWorker_.post([this, snapshot, stability = stabilityOf(*snapshot, runs, progress)] {
                if (snapshot->clustering == clustering_) stability_ = stability;
            });
        },
        [this](const std::string& cause) { failure_ = "Stability could not be measured: " + cause; });
}

void Annotator::requestStability(int runs) {
    stabilityRequested_ = runs > 0;
    stabilityTried_ = true;
    if (runs > 0) stabilityRuns_ = runs;
    stabilityWorker_.cancel();
}

bool Annotator::poll() {
    const bool named = namingWorker_.deliver();
    return stabilityWorker_.deliver() || named;
}

std::optional<float> Annotator::stabilityProgress() const {
    return stabilityWorker_.busy() ? std::optional(stabilityWorker_.fraction()) : std::nullopt;
}

}  // namespace strata
