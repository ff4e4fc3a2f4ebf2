#pragma once

#include "hierarchy/edit/edits.hpp"
#include "layout/layout.hpp"

namespace strata {

/// How a new group gets room of its own (Auber and Jourdan, 2005).
enum class Overlap {
    /// It shrinks into free space, and no other node moves.
    Scale,
    /// It takes its full share of the parent's region, and its siblings move aside.
    Push
};

/// How the layout that is being repaired makes its regions. Sectors are the circular layout's.
enum class RegionShape { Cells, Rectangles, Hulls, Sectors };

struct RepairOptions {
    Overlap overlap = Overlap::Scale;
    RegionShape shape = RegionShape::Cells;
    LayoutOptions layout;
    /// As in LayoutInput.
    IdVector<NodeId, float> nodeWeights;
    /// Among hulls: whether a new group may move nodes. Not where their positions are a measurement.
    bool nodesMayMove = false;
};

/// The placement after an edit. Among cells, nothing outside the lowest common ancestor of what was edited
/// moves, and within it only the regions that no longer suit their children are divided again. Beyond a copy
/// of the placement, the cost is the size of those regions. Among hulls, a new group costs O(nodes).
Placement repairPlacement(const Levels& before, const Placement& placement, const Edit& edit,
                          const EditResult& after, const RepairOptions& options);

/// The placement after the upper levels were replaced. It is rougher and much quicker than a new layout: only
/// the regions of the touched clusters are divided again, and any other is stretched with all that it holds.
/// Among hulls, no node moves.
Placement regroupedPlacement(const Levels& before, const Placement& placement, const EditResult& after,
                             const RepairOptions& options);

}  // namespace strata
