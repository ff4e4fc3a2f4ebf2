#pragma once

#include "cluster/community/community.hpp"

namespace strata::community {

/// How far past the fan-out a cluster's children may go before a further level is worth its plane.
inline constexpr double kFanOutSlack = 2;

/// Trades modularity for parts of similar size, as far as `options.balance` asks: the largest are split and
/// the smallest merged. Connected parts stay connected.
Partition balanced(const Adjacency& graph, Partition parts, const ClusterOptions& options,
                   const Progress& progress);

/// Splits the communities over `depth` levels. Returns each level's partition of the vertices, finest first.
std::vector<Partition> levelsBelow(const Adjacency& graph, const Partition& communities, int depth,
                                   const ClusterOptions& options, const Progress& progress);

}  // namespace strata::community
