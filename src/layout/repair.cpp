#include "layout/repair.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/convex.hpp"
#include "layout/division/free_space.hpp"
#include "layout/hulls.hpp"
#include "layout/top_down/families.hpp"
#include "layout/top_down/mending.hpp"
#include "layout/top_down/styles.hpp"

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

void wrapTouched(const EditResult& edited, Placement& placement) {
    const Hierarchy& hierarchy = edited.levels->hierarchy();
    std::vector<ClusterId> touched;
    for (const ClusterId cluster : hierarchy.clusters()) {
        if (edited.touched[cluster] && cluster != hierarchy.root()) touched.push_back(cluster);
    }
    wrapClusters(hierarchy, touched, placement);
}

Style repairStyle(const Hierarchy& hierarchy, const RepairOptions& options) {
    if (options.shape == RegionShape::Sectors) return circularStyle(hierarchy, options.layout);
    if (options.shape == RegionShape::Cells) return nestedStyle(hierarchy, options.layout);
    // Squarifying again would shuffle the children, where cuts keep their order.
    Style style = enclosureStyle(hierarchy, options.layout, options.nodeWeights);
    style.divide = [](const Family& family, const Polygon& region, const Progress&) {
        return cutCells(region, family.weights, family.homes, Cuts::Upright);
    };
    return style;
}

/// Finds room for a new group of siblings without moving any other.
class GroupFitter {
public:
    GroupFitter(const Hierarchy& hierarchy, ClusterId group, Placement& placement, Mender& mender, Cuts cuts)
        : hierarchy_(hierarchy),
          group_(group),
          parent_(hierarchy.parent(group)),
          placement_(placement),
          mender_(mender),
          cuts_(cuts),
          gap_(mender.gapIn(parent_)),
          crowd_{placement.regions[parent_], {}, {}},
          areaPerNode_(area(crowd_.region) / static_cast<float>(hierarchy.size(parent_))) {
        for (const Item sibling : hierarchy.children(parent_)) {
            if (sibling.isNode()) {
                crowd_.nodes.push_back(placement.positions[sibling]);
            } else if (sibling != group) {
                crowd_.cells.emplace_back(placement.regions[sibling.cluster()]);
            }
        }
    }

    /// Draws the region around the children where they are, if no stranger is between them.
    bool encloseInPlace() {
        std::vector<Point> core;
        for (const Item child : hierarchy_.children(group_)) {
            core.push_back(placement_.positions[child]);
            if (child.isNode()) continue;
            const Polygon& cell = placement_.regions[child.cluster()];
            core.insert(core.end(), cell.begin(), cell.end());
        }
        const float margin = isLowest(hierarchy_, group_) ? 0.4F * std::sqrt(areaPerNode_) : gap_ / 2;
        Polygon space = freeSpaceAround(core, margin, crowd_, gap_ / 2, cuts_);
        const Polygon inner = inset(space, margin / 4);
        if (!std::ranges::all_of(core, [&](Point point) { return contains(inner, point); })) return false;
        settleIn(group_, std::move(space), placement_);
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
                                            crowd_, gap_, cuts_);
            if (thickness(space) > thickness(best)) best = std::move(space);
        }
        const float leastShare = onlyNodes && children.size() <= kFew ? 0.005F : 0.2F;
        if (kPi * thickness(best) * thickness(best) <= leastShare * fairArea) return false;
        mender_.rehouse(group_, std::move(best));
        return true;
    }

private:
    const Hierarchy& hierarchy_;
    ClusterId group_;
    ClusterId parent_;
    Placement& placement_;
    Mender& mender_;
    Cuts cuts_;
    float gap_;
    Crowd crowd_;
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
        wrapTouched(after, repaired);
        return repaired;
    }
    if (edit.kind == EditKind::Rename || edit.kind == EditKind::Ungroup) return repaired;

    const Hierarchy& hierarchy = after.levels->hierarchy();
    const Style style = repairStyle(hierarchy, options);
    Mender mender(before.hierarchy(), placement, after, style, repaired);
    if (edit.kind == EditKind::Group && options.overlap == Overlap::Scale &&
        areSiblings(before.hierarchy(), outermost(before.hierarchy(), edit.items))) {
        const Cuts cuts = options.shape == RegionShape::Rectangles ? Cuts::Upright : Cuts::Free;
        GroupFitter fitter(hierarchy, after.result[0].cluster(), repaired, mender, cuts);
        if (fitter.encloseInPlace() || fitter.shrinkIntoFreeSpace()) return repaired;
    }
    mender.mendTouched();
    return repaired;
}

}  // namespace strata
