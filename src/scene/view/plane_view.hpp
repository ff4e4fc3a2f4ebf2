#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

#include "scene/model/transition.hpp"
#include "scene/view/projection.hpp"

namespace strata {

/// A plane as it appears in one frame: in the stack, flat, or in a window.
struct PlaneView {
    const Plane* plane = nullptr;
    MovingMarks marks;
    Projection projection;
    Box clip;
    float opacity = 1;
    /// From 0 to 1. A plane view that is not in use has no labels and catches no clicks.
    float presence = 1;
    /// What it shows: the root, or the one cluster of a window.
    ClusterId top;
    RankRange entries;
    /// The outline of `top`, on the map.
    Polygon outline;

    /// How far it has become a window, and that window with its title bar.
    float windowed = 0;
    Box window;
    std::string title;
    bool shrunk = false;

    /// A factor for the ground and the fill of regions. They clear before the marks fade, so the next plane
    /// shows through.
    float groundOpacity = 1;
    /// Of the inclusion links from this plane down to the next. In flight they show even when this plane has
    /// faded or is behind the eye.
    float linkOpacity = 1;
    /// The entry that the eye is flying through.
    std::optional<Vertex> ahead;
    /// How strongly the links to all its children, and the walls below this plane, show. 0 in the overview.
    float opening = 0;
    /// Whether this is the level in use. The overview has none.
    bool current = false;

    /// Stays the same from frame to frame.
    std::uint32_t key = 0;

    [[nodiscard]] bool inUse() const { return presence > 0.5F && !shrunk; }
    /// Whether it hides what lies behind that pixel.
    [[nodiscard]] bool covers(Point pixel) const {
        if (windowed > 0.5F) return window.contains(pixel);
        const auto onMap = projection.toMap(pixel);
        return opacity * groundOpacity > 0.5F && onMap && contains(outline, *onMap);
    }
    /// The opacity of each of `count` edges that meet in one point. It is lower for more edges and for a
    /// smaller plane, so that they do not merge into a solid area.
    [[nodiscard]] float fanOpacity(float count) const {
        return std::clamp(std::pow(0.1F * projection.focal / (count + 1), 0.6F), 0.03F, 1.0F);
    }
};

}  // namespace strata
