#pragma once

#include <vector>

#include "cluster/embedding/embedding.hpp"

namespace strata {

/// The merging of two clusters, each named by any one of its points.
struct Fusion {
    std::uint32_t a;
    std::uint32_t b;
    double height;
};

// Both return one fusion fewer than there are points, not yet sorted by height.

/// By chains of nearest neighbours (Murtagh, 1983) over a k-d tree of the clusters' centres.
std::vector<Fusion> wardFusions(const Embedding& points, const Progress& progress);

/// The edges of a minimum spanning tree, by Borůvka's algorithm over a k-d tree.
std::vector<Fusion> singleFusions(const Embedding& points, const Progress& progress);

}  // namespace strata
