#pragma once

#include <vector>

#include "base/progress.hpp"
#include "graph/adjacency.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// A level with less evidence than this could be chance.
inline constexpr double kWeakEvidence = 1;
/// From here on it is clear.
inline constexpr double kClearEvidence = 1.5;

/// The edges of one connected graph that is divided into groups.
struct EdgeShares {
    double edges = 0;
    /// The share of them that lie within a group, and the share that chance would put there.
    double within = 0;
    double expected = 0;

    /// How many nats shorter the edges are to describe, given the groups. 0 unless `within` > `expected`.
    [[nodiscard]] double gain() const;
};

/// Whether a level explains more of the edges than it costs to describe.
struct Evidence {
    /// Gain over cost; 0 without a cost.
    double score = 0;
    /// The share of the linked nodes that lie in a connected part which the level divides. Near 0, the
    /// clusters are simply the components of their parents.
    double dividedShare = 0;
};

/// A description-length test of a degree-corrected planted partition (Peixoto, 2014; Zhang and Peixoto,
/// 2020), by level, from 0 to the level under the root. Each level is scored inside its parents twice, as a
/// division of the nodes and as a grouping of the level below, and gets the smaller score. Level 0 and the
/// levels that only gather get none, and the others are scored as if those were not there. Each pair of
/// neighbours counts once, whatever its weight. O(edges + nodes × levels).
std::vector<Evidence> levelEvidence(const Adjacency& graph, const Hierarchy& hierarchy,
                                    const Progress& progress = {});

}  // namespace strata
