#pragma once

#include "hierarchy/item.hpp"
#include "scene/frame/records.hpp"

namespace strata {

struct Model;

/// What a frame needs to know of a region without reading its corners.
struct RegionLook {
    Box bounds;
    /// The square root of its area.
    float side = 0;
    Color color;
};

/// Every polygon and polyline of a model, in one table of corners that all its planes share.
struct Outlines {
    /// Both ranges are empty for a cluster that is out of view or not yet laid out.
    struct Region {
        RegionLook look;
        CornerRange sharp;
        /// With rounded corners, for where it is large on the screen. The root's is the ground of the planes.
        CornerRange smooth;
    };
    struct Guide {
        /// From the focus.
        float distance;
        /// The parts of the circle or line that lie on the plane.
        std::vector<CornerRange> arcs;
    };

    std::vector<Point> corners;
    IdVector<ClusterId, Region> regions;
    std::vector<Guide> guides;
    /// Four corners for each of the model's link bars.
    CornerRange linkBars;
    /// In a flat view with room between the regions: two corners, from border to border, for each link that
    /// the top plane shows at rest.
    CornerRange topLinks;
};

/// Needs the model's planes and link bars. O(corners).
Outlines buildOutlines(const Model& model);

}  // namespace strata
