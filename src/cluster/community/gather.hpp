#pragma once

#include "base/progress.hpp"
#include "cluster/community/level_stack.hpp"
#include "cluster/community/merge.hpp"
#include "cluster/options.hpp"

namespace strata::community {

/// The fewest levels over which `count` things come down to one, at a fan-out within the slack.
int levelsToHold(double count, int fanOut);

/// What any merging on the top level aims for.
MergeGoals topGoals(const ClusterOptions& options);

/// How many levels it takes to gather these clusters into a top level. 0 if they can be the top level: they
/// are within the fan-out, and not more than a third of them are tiny.
int gatheringHeight(const Partition& clusters, int fanOut);

/// `height` levels above `clusters`, in which the smallest merge into their best-connected neighbours and
/// small components are put together. The last has at most `mostOnTop` clusters.
LevelStack gatheringLevels(const Adjacency& graph, const Partition& clusters, int height, int mostOnTop,
                           const ClusterOptions& options, const Progress& progress);

/// Above the modularity optimum, gathers the children of each cluster that has far more than the fan-out.
/// Stops when the stack has `mostLevels` levels.
void gatherWithinParents(const Adjacency& graph, LevelStack& levels, int mostLevels,
                         const ClusterOptions& options, const Progress& progress);

}  // namespace strata::community
