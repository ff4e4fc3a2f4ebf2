#pragma once

#include "hierarchy/edits.hpp"
#include "layout/layout.hpp"

namespace strata {

/// How a new group gets room of its own (Auber and Jourdan, 2005).
enum class Overlap { Scale, Push };

/// How the layout that is being repaired makes its regions.
enum class RegionShape { Cells, Rectangles, Hulls };

struct RepairOptions {
    Overlap overlap = Overlap::Scale;
    RegionShape shape = RegionShape::Cells;
    LayoutOptions layout;
};

/// The placement after an edit. Nothing outside the lowest common ancestor of what was edited moves.
Placement repairPlacement(const Levels& before, const Placement& placement, const Edit& edit,
                          const Edited& after, const RepairOptions& options);

}  // namespace strata
