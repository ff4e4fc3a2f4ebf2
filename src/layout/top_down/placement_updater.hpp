#pragma once

#include "hierarchy/edit/edits.hpp"
#include "layout/top_down/top_down.hpp"

namespace strata::division {

/// What becomes of the contents of a cluster that is as it was, but has another region. Stretching them is
/// quicker, and leaves the gaps uneven.
enum class Untouched { DivideAgain, Stretch, StretchUpright };

/// Brings a placement up to date with an edited tree, from the top down. Children start from where they were,
/// so they keep their rough places.
class PlacementUpdater {
public:
    /// `placement` starts as a copy of `old`, by the clusters' new ids.
    PlacementUpdater(const Hierarchy& before, const Placement& old, const EditResult& edited,
                     const Strategy& strategy, Placement& placement);

    /// Follows the edit down from the root, and divides each region again that no longer suits its children.
    void updateTouched(Untouched untouched = Untouched::DivideAgain);
    /// Gives a cluster another region, and fits all that is below it in there.
    void moveToRegion(ClusterId cluster, Polygon region);
    /// The gap between a cluster's children.
    [[nodiscard]] float gapIn(ClusterId cluster) const;

private:
    struct Visit {
        ClusterId cluster;
        int depth;
        bool hasNewRegion;
    };

    void run(Visit first);
    /// Returns whether the cluster's children got new regions, which their contents have yet to follow.
    bool update(Visit visit);
    [[nodiscard]] bool stillFits(ClusterId cluster) const;
    [[nodiscard]] int depthOf(ClusterId cluster) const;
    [[nodiscard]] std::span<const Point> oldRegion(ClusterId cluster) const;
    [[nodiscard]] Point oldPosition(Item item) const;
    [[nodiscard]] std::vector<Point> previousOfChildren(ClusterId cluster) const;
    void divideAgain(Visit visit);
    void placeAgain(ClusterId cluster);
    void carryNodes(ClusterId cluster);
    void stretchContents(ClusterId cluster);
    template <class Map>
    void mapContents(ClusterId cluster, const Map& map);

    const Hierarchy& before_;
    const Placement& old_;
    const EditResult& edited_;
    const Hierarchy& hierarchy_;
    const Strategy& strategy_;
    Placement& placement_;
    Untouched untouched_ = Untouched::DivideAgain;
};

}  // namespace strata::division
