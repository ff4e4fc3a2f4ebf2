#pragma once

#include <optional>
#include <span>

#include "scene/flight/viewpoint.hpp"
#include "scene/model/model.hpp"
#include "scene/view/pose.hpp"

namespace strata {

/// The mark nearest to a point of the map.
struct NearestMark {
    Vertex vertex;
    Point at;
    /// The usual distance between marks there.
    float spacing;
};

/// The planes of a model in space, and how they appear from a viewpoint.
///
/// In the overview the planes stand upright at fixed gaps, seen through a long lens. Inside the stack three
/// things change, all smoothly with the immersion. The lens widens. The gaps follow the span, so that the
/// children of a cluster fill about the same part of the view on every level of any graph. And the stack is
/// sheared until the column at the viewpoint's axis lies along the line of sight, so that the eye flies
/// through a cluster and not past it, while the planes are still seen at an angle.
struct StackShape {
    const Model& model;
    Box viewport;
    /// Between planes in the overview, in map units.
    float gap;
    /// It has a fraction while planes come or go.
    float planeCount;
    /// From 0 for the stack to 1 for the flat view.
    float flatness;

    [[nodiscard]] bool flat() const { return model.plane(LevelId()) != nullptr; }
    [[nodiscard]] int topPlane() const { return static_cast<int>(model.stacked.size()) - 1; }
    [[nodiscard]] LevelId levelOf(int plane) const { return model.stacked[std::clamp(plane, 0, topPlane())]; }
    /// The plane of the level, or else of the nearest one.
    [[nodiscard]] int planeOf(LevelId level) const;

    [[nodiscard]] Pose pose(const Viewpoint& viewpoint) const;
    [[nodiscard]] Projection projection(const Viewpoint& viewpoint, float plane) const;
    /// The eye's place on the map, and its height in planes.
    [[nodiscard]] glm::vec3 eye(const Viewpoint& viewpoint) const;
    /// The z that a height in planes has in the overview.
    [[nodiscard]] float overviewHeight(float planes) const { return heightOf({}, planes); }
    [[nodiscard]] Point axisPixel(const Viewpoint& viewpoint) const;

    /// The viewpoint, moved along the planes until the point of a plane is at the pixel.
    [[nodiscard]] Viewpoint pinned(Viewpoint viewpoint, Point onMap, float plane, Point pixel) const;

    /// The whole stack, or the whole cut.
    [[nodiscard]] Viewpoint overview(float yaw = 0) const;
    /// Inside the stack, as near as the points of a plane all fit the view, but at no less than `leastSpan`.
    [[nodiscard]] Viewpoint framing(std::span<const Point> points, int plane, float yaw,
                                    float leastSpan = 0) const;

    /// The cut, or else the bottom plane.
    [[nodiscard]] const Plane& finestPlane() const;
    /// On the finest plane; nothing if it is empty. O(chunks).
    [[nodiscard]] std::optional<NearestMark> nearestMark(Point onMap) const;
    /// The span at which a flight stops above marks that are so far apart.
    [[nodiscard]] static float stopSpan(float spacing);
    /// The span at which a flight reads a plane, on its way to marks that are so far apart.
    [[nodiscard]] float readingSpan(int plane, float spacing) const;
    /// About the span that shows all of one plane.
    [[nodiscard]] float planeSpan() const;

    /// The pitch at which so many planes show without hiding each other.
    [[nodiscard]] static float overviewPitch(const Model& model, const Box& viewport);
    [[nodiscard]] static float overviewGap(const Model& model, const Box& viewport);

private:
    [[nodiscard]] float gapAt(const Viewpoint& viewpoint) const;
    [[nodiscard]] float heightOf(const Viewpoint& viewpoint, float planes) const;
    [[nodiscard]] float meanSpacing(int plane) const;
    [[nodiscard]] Viewpoint fitted(Viewpoint viewpoint, std::span<const Point> points, int lowest,
                                   int highest, const Box& frame, float leastSpan) const;
};

}  // namespace strata
