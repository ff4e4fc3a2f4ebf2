#pragma once

#include "hierarchy/hierarchy.hpp"
#include "hierarchy/item_link.hpp"
#include "scene/frame/records.hpp"

namespace strata {

struct Model;
struct Plane;

/// Edges routed along the tree (Holten, 2006). How tightly they follow their routes is decided per frame.
struct Bundles {
    /// Longest first, so that short curves are drawn over long ones.
    std::vector<Curve> curves;
    std::vector<ControlPoint> points;
    /// By curve: the two nodes or clusters that it joins.
    std::vector<ItemLink> links;
    /// Whether some curves are ribbons, each of which stands for all the edges between two clusters.
    bool merged = false;
    /// The share of the edges that lie within clusters too small to get curves.
    float unrouted = 0;
};

/// A curve for each link of the plane or, if they are too many, some thousand ribbons. O(links) for each
/// level that the ribbons descend.
Bundles bundlePlane(const Model& model, const Plane& plane);

/// A curve for each link with an end in the sorted ranges of entries.
Bundles bundleAround(const Model& model, const Plane& plane, std::span<const RankRange> entries);

/// The strokes as curves that arc up through the planes of their ends' ancestors.
Bundles bundleStrokes(const Model& model, const Plane& plane, std::span<const Stroke> strokes);

}  // namespace strata
