#pragma once

#include "graph/progress.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

struct CommunityOptions {
    double resolution = 1;
    int fanOut = 30;
    double balance = 0;
    int levels = 6;
    std::uint64_t seed = 1;
};

Hierarchy clusterByCommunity(const Adjacency& graph, const CommunityOptions& options,
                             const Progress& progress = {});

}  // namespace strata
