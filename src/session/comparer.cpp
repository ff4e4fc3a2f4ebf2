#include "session/comparer.hpp"

#include <algorithm>

#include "pipeline/files/kept.hpp"

namespace strata {
namespace {

using CompareSource = CompareRequest::Source;

/// About as many as have room for their names in the panel.
constexpr std::uint32_t kMostFlowGroups = 24;

Reference referenceFor(const CompareRequest& request, const Graph& graph,
                       const std::vector<KeptClustering>& kept, const Progress& progress) {
    if (request.source == CompareSource::Column) return columnReference(graph, request.name);
    if (request.source == CompareSource::File) return fileReference(graph, request.name, progress);
    return storedReference(graph, request.name, *kept[keptIndex(kept, request.name)].clustering);
}

/// Of the rows that fit the request best, the one with the highest adjusted Rand index.
LevelScore chosenRow(const ComparisonResult& comparison) {
    return std::ranges::max(comparison.scores.rows, {}, [&](const LevelScore& row) {
        const LevelId theirs = comparison.reference->groupings[row.grouping].level;
        return std::tuple(row.level == comparison.request.level, theirs == comparison.request.theirLevel,
                          row.ari);
    });
}

}  // namespace

void Comparer::request(CompareRequest request) {
    request_ = std::move(request);
    stale_ = request_.source != CompareSource::Nothing;
    ++serial_;
    worker_.cancel();
    if (stale_) return;
    comparison_ = nullptr;
    snapshot_ = nullptr;
}

bool Comparer::poll(const Session& session) {
    const auto& snapshot = session.snapshot();
    if (snapshot_ &&
        (snapshot->clustering != snapshot_->clustering || snapshot->laterNames != snapshot_->laterNames))
        stale_ = true;
    // Kept clusterings can be read only while the session's worker rests.
    if (stale_ && snapshot && !(request_.source == CompareSource::Kept && session.building())) start(session);
    return worker_.deliver();
}

void Comparer::start(const Session& session) {
    stale_ = false;
    snapshot_ = session.snapshot();
    const ComparisonResult blank{request_, snapshot_->clustering};
    // A file is read once, and not at every step of a slider.
    const bool sameFile = comparison_ && request_.source == CompareSource::File &&
                          comparison_->request.source == request_.source &&
                          comparison_->request.name == request_.name &&
                          comparison_->clustering->graph == blank.clustering->graph;
    const auto known = sameFile ? comparison_->reference : nullptr;
    const auto kept =
        request_.source == CompareSource::Kept ? session.keptClusterings() : std::vector<KeptClustering>();
    const auto show = [this, serial = ++serial_](std::shared_ptr<const ComparisonResult> result) {
        if (serial == serial_) comparison_ = std::move(result);
    };

    worker_.request(
        [this, blank, known, kept, show, snapshot = snapshot_](const Progress& progress) {
            const auto result = std::make_shared<ComparisonResult>(blank);
            result->reference = known ? known
                                      : std::make_shared<const Reference>(
                                            referenceFor(blank.request, snapshot->graph(), kept, progress));
            result->scores = scoreLevels(snapshot->hierarchy(), *result->reference, progress);
            result->chosen = chosenRow(*result);
            result->flow =
                flowBetween(snapshot->hierarchy(), snapshot->names(), result->chosen.level,
                            result->reference->groupings[result->chosen.grouping], kMostFlowGroups);
            worker_.post([show, result] { show(result); });
        },
        [blank, show](const std::string& cause) {
            show(std::make_shared<const ComparisonResult>(
                ComparisonResult{blank.request, blank.clustering, cause}));
        });
}

}  // namespace strata
