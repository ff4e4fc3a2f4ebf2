#pragma once

#include "pipeline/snapshot.hpp"

namespace strata {

/// How many further runs measure stability when the user names no number.
inline constexpr int kDefaultStabilityRuns = 10;
inline constexpr int kMostStabilityRuns = 1000;

/// Whether `--color-by` asks for stability. A column of that name wins.
bool colorsByStability(const Options& options, const Graph& graph);

/// Runs the snapshot's method again with the next `runs` seeds, and scores its hierarchy against those. Nodes
/// are scored on the level of highest modularity. Safe to call beside the pipeline.
std::shared_ptr<const Stability> stabilityOf(const Snapshot& snapshot, int runs, const Progress& progress);

}  // namespace strata
