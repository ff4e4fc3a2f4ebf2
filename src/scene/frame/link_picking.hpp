#pragma once

#include "scene/draw_list.hpp"
#include "scene/view/plane_view.hpp"

namespace strata {

// These look at the lines, curves and bars that a picture really has, on the plane views in use.

/// The link within a few pixels, or none. In the middle of a bundle it is the link between the two largest
/// clusters that the bundle joins.
ItemLink pickLink(const Model& model, std::span<const PlaneView> planeViews, const DrawList& picture,
                  Point pixel);

/// Pixels that lie on a link, to try in turn.
std::vector<Point> pixelsOnLink(const Model& model, std::span<const PlaneView> planeViews,
                                const DrawList& picture, ItemLink link);

}  // namespace strata
