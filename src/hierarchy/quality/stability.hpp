#pragma once

#include <functional>

#include "base/progress.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// How much of a hierarchy comes back in runs with other seeds, from 0 to 1.
struct Stability {
    /// For a cluster: the mean over the runs of its best Jaccard overlap with any cluster of that run
    /// (Hennig, 2007). For a node: the share of the runs in which it lies in the best match of its own
    /// cluster on `nodeLevel`.
    PerItem<float> values;
    LevelId nodeLevel;
    int runs = 0;
};

/// `run(index, progress)` makes each of the further hierarchies, of the same nodes. Beyond those runs, each
/// costs O(nodes × levels).
Stability measureStability(const Hierarchy& hierarchy, LevelId nodeLevel, int runs,
                           const std::function<Hierarchy(int index, const Progress&)>& run,
                           const Progress& progress = {});

}  // namespace strata
