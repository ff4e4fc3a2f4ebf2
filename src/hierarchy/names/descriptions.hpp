#pragma once

#include <vector>

#include "base/progress.hpp"
#include "hierarchy/hierarchy.hpp"
#include "hierarchy/names/term_scores.hpp"

namespace strata {

/// The terms that a cluster is named after.
struct Description {
    /// Invalid if no term is good enough.
    ScoredTerm first;
    /// Valid if the first covers too few members, or does not tell the cluster from others.
    ScoredTerm second;
    /// Whether the terms still do not, so that the name needs the hub too.
    bool needsHub = false;
};

using Descriptions = IdVector<ClusterId, Description>;

/// Chooses the terms of every cluster, from the top down. O(the index's entries × levels).
Descriptions describeClusters(const Hierarchy& hierarchy, const TermIndex& index, const Progress& progress);

/// The terms that are most over-represented in one cluster, without those that repeat a better one. Costs the
/// terms of the cluster around it.
std::vector<ScoredTerm> distinctiveTerms(const Hierarchy& hierarchy, const TermIndex& index,
                                         const Descriptions& descriptions, ClusterId cluster,
                                         std::size_t most);

}  // namespace strata
