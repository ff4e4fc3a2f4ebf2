#pragma once

#include <vector>

#include "geometry/polygon.hpp"
#include "hierarchy/item.hpp"

namespace strata {

/// Where everything lies on the one map that all planes share. Layouts fill about the disc of radius 1.
struct Placement {
    PerItem<Point> positions;
    /// The root's region is the outline of the planes. Any other is empty while its layout has not reached
    /// it.
    IdVector<ClusterId, Polygon> regions;
    /// Where to draw the nodes when that is not `positions`, so that twins can be told apart. Else empty.
    IdVector<NodeId, Point> spread;
    /// What marks the distances from the focus. Either the radii of circles around the origin for 1, 2, ...,
    /// or the x of the borders of columns for 0, 1, ..., of which the first is negative.
    std::vector<float> guides;

    [[nodiscard]] bool hasColumns() const { return !guides.empty() && guides.front() < 0; }
    [[nodiscard]] Point drawnAt(Item item) const {
        return item.isNode() && !spread.empty() ? spread[item.node()] : positions[item];
    }
    bool operator==(const Placement&) const = default;
};

}  // namespace strata
