#pragma once

#include <vector>

#include "cluster/embedding/embedding.hpp"

namespace strata {

/// The merging of two clusters, each named by any one of its points.
struct MergeStep {
    std::uint32_t a;
    std::uint32_t b;
    double height;
};

// Both return one step fewer than there are points, not yet sorted by height.

/// By chains of nearest neighbours (Murtagh, 1983) over a k-d tree of the clusters' centres.
std::vector<MergeStep> wardMerges(const Embedding& points, const Progress& progress);

/// The edges of a minimum spanning tree, by Borůvka's algorithm over a k-d tree.
std::vector<MergeStep> singleMerges(const Embedding& points, const Progress& progress);

}  // namespace strata
