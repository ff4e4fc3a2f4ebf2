#pragma once

#include "cluster/regrouping.hpp"
#include "pipeline/snapshot.hpp"
#include "pipeline/summaries.hpp"

namespace strata {

/// A snapshot to draw until the exact one is ready: `known` with new upper levels. The clusters that stay
/// take their contents along to their new regions, and keep their hues and names. No level gets a verdict.
/// `known` must be wholly laid out. O(nodes + edges), but nearly all of that is copying.
Snapshot previewOf(const Snapshot& known, const Regrouping& regrouping, const NodeTraits& traits,
                   const Options& options, const RepairOptions& repair, const Progress& progress);

}  // namespace strata
