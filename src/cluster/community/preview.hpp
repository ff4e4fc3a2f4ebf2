#pragma once

#include <optional>

#include "base/progress.hpp"
#include "cluster/options.hpp"
#include "cluster/regrouping.hpp"
#include "hierarchy/levels/levels.hpp"

namespace strata::community {

/// Estimates the communities at another resolution or balance, as groups of known clusters. It optimises the
/// whole graph's modularity on the coarsest known level that leaves the communities several entries each, so
/// they can split as well as merge. Known levels that are clearly coarser stay above: each community joins
/// the cluster that held most of it.
///
/// Nothing if no known level is fine enough. Costs one pass over the edges, and then only graphs of clusters.
std::optional<Regrouping> previewCommunities(const Levels& known, const ClusterOptions& options,
                                             const Progress& progress);

}  // namespace strata::community
