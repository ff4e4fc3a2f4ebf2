#pragma once

#include <limits>

#include "base/progress.hpp"
#include "graph/quotient.hpp"

namespace strata::community {

/// Sizes count vertices. Merging goes on while any goal is missed, and stops at two parts.
struct MergeGoals {
    std::uint32_t mostParts = kNoIndex;
    std::uint32_t leastSize = 0;
    /// The largest size over the mean. From 2 up it can always be met, if need be by parts with no link.
    double mostSkew = std::numeric_limits<double>::infinity();
    /// A part grows past this only when the smallest has no other neighbour to join.
    std::uint32_t softMostSize = kNoIndex;
    /// Whether parts with no link between them may merge: those without neighbours, and the satellites of one
    /// large part. If not, connected parts stay connected.
    bool gather = false;
};

/// Merges the smallest part into the neighbour that it is best connected to, again and again, and returns
/// the groups of parts. Taking the smallest first evens out the sizes, and visits each link O(log n) times.
Partition mergeSmallest(const Adjacency& graph, const Partition& parts, const MergeGoals& goals,
                        const Progress& progress);

}  // namespace strata::community
