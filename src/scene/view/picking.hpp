#pragma once

#include <optional>
#include <span>

#include "scene/view/plane_view.hpp"

namespace strata {

/// Where an item is on the screen.
struct ScreenPosition {
    Point pixel;
    bool visible;
};

// These take the plane views back to front. They ignore plane views that are not in use.

/// The nearest node or cluster within a few pixels.
Item pickMark(const Transition& transition, std::span<const PlaneView> planeViews, Point pixel);
/// The cluster whose region is under the pixel: on a plane of clusters the entry, among nodes their lowest
/// cluster.
Item pickRegion(const Transition& transition, std::span<const PlaneView> planeViews, Point pixel);
/// The entries inside a loop of pixels, which need not be convex, on the one plane view that has most of the
/// loop.
std::vector<Item> pickInside(std::span<const PlaneView> planeViews, std::span<const Point> loop);

/// The plane view and the entry that best stand for an item: its own if it has one, and else its nearest
/// ancestor's.
std::optional<std::pair<const PlaneView*, Vertex>> entryFor(const Hierarchy& hierarchy,
                                                            std::span<const PlaneView> planeViews, Item item);
ScreenPosition locate(const Model& model, std::span<const PlaneView> planeViews, Item item);

}  // namespace strata
