#pragma once

#include <memory>
#include <string>

#include "pipeline/compare/flow.hpp"
#include "pipeline/compare/scores.hpp"
#include "session/session.hpp"

namespace strata {

struct CompareRequest {
    enum class Source { Nothing, Column, Kept, File };

    Source source = Source::Nothing;
    /// The column, the kept clustering or the path.
    std::string name;
    /// The levels that the flow diagram shows. With none, it shows those that agree best.
    LevelId level;
    LevelId theirLevel;
};

/// A clustering held against a reference.
struct ComparisonResult {
    CompareRequest request;
    std::shared_ptr<const Clustering> clustering;
    /// Why they could not be compared. If it is empty, the rest is filled in.
    std::string problem;
    std::shared_ptr<const Reference> reference;
    Scores scores;
    /// The row that the flow is of.
    LevelScore chosen;
    Flow flow;
};

/// Keeps a comparison in step with a session's clustering, on a worker of its own.
class Comparer {
public:
    explicit Comparer(Wake wake) : worker_(std::move(wake)) {}

    void request(CompareRequest request);
    /// Starts again if the request or the clustering has changed. Returns whether a result has arrived.
    bool poll(const Session& session);

    [[nodiscard]] bool busy() const { return stale_ || worker_.busy(); }
    /// The latest result, which may be of an earlier clustering. Null if nothing is being compared.
    [[nodiscard]] const ComparisonResult* comparison() const { return comparison_.get(); }

private:
    void start(const Session& session);

    CompareRequest request_;
    bool stale_ = false;
    /// What the latest job was started for.
    std::shared_ptr<const Snapshot> snapshot_;
    std::uint64_t serial_ = 0;
    std::shared_ptr<const ComparisonResult> comparison_;
    Worker worker_;
};

}  // namespace strata
