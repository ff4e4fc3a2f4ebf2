#pragma once

#include "cluster/community/community.hpp"

namespace strata::community {

/// A further level is added only when clusters would have more than this many times the fan-out in children.
inline constexpr double kFanOutSlack = 2;

/// Trades modularity for parts of similar size, as far as `options.balance` asks: the largest are split and
/// the smallest merged. Parts stay connected, except those of a large one that has no communities inside.
Partition balanced(const Adjacency& graph, Partition parts, const ClusterOptions& options,
                   const Progress& progress);

/// Splits the communities over `depth` levels. Returns each level's partition of the vertices, finest first.
std::vector<Partition> levelsBelow(const Adjacency& graph, const Partition& communities, int depth,
                                   const ClusterOptions& options, const Progress& progress);

}  // namespace strata::community
