#include "layout/repair.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/convex.hpp"
#include "geometry/free_space.hpp"
#include "layout/hulls.hpp"
#include "layout/spring/group_room.hpp"
#include "layout/top_down/children.hpp"
#include "layout/top_down/placement_updater.hpp"
#include "layout/top_down/strategies.hpp"

namespace strata {
namespace division {
namespace {

Placement renumbered(const Placement& old, const EditResult& edited) {
    Placement placement{{0, edited.origin.size(), Point(0)}, {}, old.spread, old.guides};
    placement.positions.nodes = old.positions.nodes;
    placement.regions.resize(edited.origin.size());
    for (const ClusterId cluster : edited.origin.ids()) {
        if (!edited.origin[cluster].valid()) continue;
        placement.positions[cluster] = old.positions[edited.origin[cluster]];
        placement.regions[cluster] = old.regions[edited.origin[cluster]];
    }
    return placement;
}

void refitTouchedHulls(const EditResult& edited, Placement& placement) {
    const Hierarchy& hierarchy = edited.levels->hierarchy();
    std::vector<ClusterId> touched;
    for (const ClusterId cluster : hierarchy.clusters()) {
        if (edited.touched[cluster] && cluster != hierarchy.root()) touched.push_back(cluster);
    }
    fitHulls(hierarchy, touched, placement);
}

Strategy repairStrategy(const Levels& levels, const RepairOptions& options) {
    if (options.shape == RegionShape::Sectors) return circularStrategy(levels, options.layout);
    if (options.shape == RegionShape::Cells) return nestedStrategy(levels, options.layout);
    // Squarifying again would shuffle the children, where cuts keep their order.
    Strategy strategy = enclosureStrategy(levels, options.layout, options.nodeWeights);
    strategy.divide = [](const Siblings& siblings, const Polygon& region, const Progress&) {
        return cutCells(region, siblings.weights, siblings.previous, Cuts::Upright);
    };
    return strategy;
}

/// Finds room for a new group of siblings without moving any other.
class GroupFitter {
public:
    GroupFitter(const Hierarchy& hierarchy, ClusterId group, Placement& placement, PlacementUpdater& updater,
                Cuts cuts)
        : hierarchy_(hierarchy),
          group_(group),
          parent_(hierarchy.parent(group)),
          placement_(placement),
          updater_(updater),
          cuts_(cuts),
          gap_(updater.gapIn(parent_)),
          obstacles_{placement.regions[parent_], {}, {}},
          areaPerNode_(area(obstacles_.region) / static_cast<float>(hierarchy.size(parent_))) {
        for (const Item sibling : hierarchy.children(parent_)) {
            if (sibling.isNode()) {
                obstacles_.nodes.push_back(placement.positions[sibling]);
            } else if (sibling != group) {
                obstacles_.cells.emplace_back(placement.regions[sibling.cluster()]);
            }
        }
    }

    /// Draws the region around the children where they are, if no other item lies between them.
    bool encloseInPlace() {
        std::vector<Point> core;
        for (const Item child : hierarchy_.children(group_)) {
            core.push_back(placement_.positions[child]);
            if (child.isNode()) continue;
            const Polygon& cell = placement_.regions[child.cluster()];
            core.insert(core.end(), cell.begin(), cell.end());
        }
        const float margin = isLowest(hierarchy_, group_) ? 0.4F * std::sqrt(areaPerNode_) : gap_ / 2;
        Polygon space = freeSpaceAround(core, margin, obstacles_, gap_ / 2, cuts_);
        const Polygon inner = inset(space, margin / 4);
        if (!std::ranges::all_of(core, [&](Point point) { return contains(inner, point); })) return false;
        placeInCell(group_, std::move(space), placement_);
        return true;
    }

    /// Shrinks the group into the roomiest place that one of its children leaves, if that is enough.
    bool shrinkIntoFreeSpace() {
        constexpr std::size_t kFew = 16;
        const auto children = hierarchy_.children(group_);
        const bool onlyNodes = isLowest(hierarchy_, group_);
        if (!onlyNodes && hierarchy_.size(group_) > hierarchy_.size(parent_) / 3) return false;

        const float fairArea = areaPerNode_ * static_cast<float>(hierarchy_.size(group_));
        Polygon best;
        for (std::size_t at = 0; at < children.size(); at += children.size() / kFew + 1) {
            Polygon space = freeSpaceAround({placement_.positions[children[at]]}, std::sqrt(fairArea / kPi),
                                            obstacles_, gap_, cuts_);
            if (thickness(space) > thickness(best)) best = std::move(space);
        }
        const float leastShare = onlyNodes && children.size() <= kFew ? 0.005F : 0.2F;
        if (kPi * thickness(best) * thickness(best) <= leastShare * fairArea) return false;
        updater_.moveToRegion(group_, std::move(best));
        return true;
    }

private:
    const Hierarchy& hierarchy_;
    ClusterId group_;
    ClusterId parent_;
    Placement& placement_;
    PlacementUpdater& updater_;
    Cuts cuts_;
    float gap_;
    Obstacles obstacles_;
    float areaPerNode_;
};

bool areSiblings(const Hierarchy& hierarchy, std::span<const Item> items) {
    return std::ranges::all_of(
        items, [&](Item item) { return hierarchy.parent(item) == hierarchy.parent(items[0]); });
}

}  // namespace
}  // namespace division

Placement repairPlacement(const Levels& before, const Placement& placement, const Edit& edit,
                          const EditResult& after, const RepairOptions& options) {
    using namespace division;
    if (placement.regions.empty()) return placement;
    Placement repaired = renumbered(placement, after);
    if (options.shape == RegionShape::Hulls) {
        refitTouchedHulls(after, repaired);
        if (options.nodesMayMove && edit.kind == EditKind::Group)
            spring::makeRoomForGroup(after.levels->hierarchy(), after.result[0].cluster(), options.overlap,
                                     repaired);
        return repaired;
    }
    if (edit.kind == EditKind::Rename || edit.kind == EditKind::Ungroup) return repaired;

    const Hierarchy& hierarchy = after.levels->hierarchy();
    const Strategy strategy = repairStrategy(*after.levels, options);
    PlacementUpdater updater(before.hierarchy(), placement, after, strategy, repaired);
    if (edit.kind == EditKind::Group && options.overlap == Overlap::Scale &&
        areSiblings(before.hierarchy(), outermost(before.hierarchy(), edit.items))) {
        const Cuts cuts = options.shape == RegionShape::Rectangles ? Cuts::Upright : Cuts::Free;
        GroupFitter fitter(hierarchy, after.result[0].cluster(), repaired, updater, cuts);
        if (fitter.encloseInPlace() || fitter.shrinkIntoFreeSpace()) return repaired;
    }
    updater.updateTouched();
    return repaired;
}

Placement regroupedPlacement(const Levels& before, const Placement& placement, const EditResult& after,
                             const RepairOptions& options) {
    using namespace division;
    Placement regrouped = renumbered(placement, after);
    if (options.shape == RegionShape::Hulls) {
        refitTouchedHulls(after, regrouped);
    } else {
        const Strategy strategy = repairStrategy(*after.levels, options);
        PlacementUpdater(before.hierarchy(), placement, after, strategy, regrouped)
            .updateTouched(options.shape == RegionShape::Rectangles ? Untouched::StretchUpright
                                                                    : Untouched::Stretch);
    }
    return regrouped;
}

}  // namespace strata
