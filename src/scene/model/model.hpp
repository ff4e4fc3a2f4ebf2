#pragma once

#include <memory>
#include <vector>

#include "scene/model/link_bars.hpp"
#include "scene/model/outlines.hpp"
#include "scene/model/plane.hpp"
#include "session/navigation.hpp"

namespace strata {

/// All that decides a Model.
struct ModelRequest {
    std::shared_ptr<const Snapshot> snapshot;
    /// Only those that `sameAs` compares count.
    Options options;
    Cut cut;
    std::vector<ClusterId> dived;
    /// Levels that are needed for windows, whether or not they are in the stack.
    std::vector<LevelId> extraLevels;
    /// Whether the nodes get their local edges. They cost most, so a preview seen from afar does without.
    bool nodeEdges = true;

    [[nodiscard]] bool sameAs(const ModelRequest& other) const;
};

/// A snapshot made ready to draw. It costs time in proportion to the graph, so it is built off the frame
/// loop.
struct Model {
    explicit Model(ModelRequest ofRequest, const Progress& progress = {});

    [[nodiscard]] const Snapshot& snapshot() const { return *request.snapshot; }
    [[nodiscard]] const Hierarchy& hierarchy() const { return snapshot().hierarchy(); }
    [[nodiscard]] const Clustering& clustering() const { return *snapshot().clustering; }
    /// The plane of a level, or for no level the cut's. Null if it was not asked for.
    [[nodiscard]] const Plane* plane(LevelId level) const;
    /// Whether its children have hues of their own: it is the root, is dived into, or holds much of either.
    [[nodiscard]] bool isContainer(ClusterId cluster) const { return containers[cluster]; }
    /// Whether the plane shows the nodes themselves, or is the only one in view.
    [[nodiscard]] bool isFinest(const Plane& plane) const {
        return plane.isCut() || plane.cutGraph->size() == hierarchy().nodeCount();
    }
    /// Whether a cluster could be chance. Its border is then dashed and paler.
    [[nodiscard]] bool couldBeChance(ClusterId cluster) const;
    /// Whether the regions are hulls that may lie over each other.
    [[nodiscard]] bool hasHulls() const { return snapshot().options.layout->regionsOverlap; }
    /// As drawn; empty for a cluster that is out of view or not yet laid out.
    [[nodiscard]] Polygon region(ClusterId cluster) const;

    /// As it was requested. The snapshot in `request` has the layout of the dive, if there is one.
    std::shared_ptr<const Snapshot> wholeMap;
    ModelRequest request;
    DiveTransform diveTransform;
    IdVector<ClusterId, bool> containers;
    ItemStyles itemStyles;
    /// The levels of the stack, rising.
    std::vector<LevelId> stacked;
    std::vector<Plane> planes;
    /// The level that the flat view shows; none if it mixes levels.
    LevelId cutLevel;
    /// The clusters that have hues of their own, and so read as the large regions of the map.
    std::vector<ClusterId> topRegions;
    /// How many times over they cover the plane, if they are hulls; else 0.
    float coverage = 0;
    std::vector<LinkBar> linkBars;
    float weightInBars = 0;
    Outlines outlines;
    std::vector<LegendEntry> legend;
};

}  // namespace strata
