#pragma once

#include <cmath>
#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>
#include <optional>

#include "geometry/polygon.hpp"

namespace strata {

/// How one plane's map appears on the screen. A flat plane in perspective is a 3×3 homography, and so is a
/// map in a window, so blending two matrices animates between views.
struct Projection {
    /// Points less deep than this are behind the eye. The camera's target has depth 1.
    static constexpr float kNearest = 0.05F;

    /// From (x, y, 1) to pixels times depth, and depth.
    glm::mat3 matrix{1};
    /// Pixels per map unit at depth 1, without foreshortening.
    float focal = 1;

    /// Seen from above, with y up, so that `centre` of the map is at `at`.
    static Projection fromAbove(Point centre, Point at, float pixelsPerUnit);
    /// Seen from above, as large as fits.
    static Projection fitting(const Box& map, const Box& screen);
    static Projection blend(const Projection& from, const Projection& to, float t);

    /// A map point in homogeneous screen coordinates: its pixel times its depth, and its depth.
    [[nodiscard]] glm::vec3 lift(Point point) const {
        return matrix[0] * point.x + matrix[1] * point.y + matrix[2];
    }
    [[nodiscard]] std::optional<Point> toScreen(Point point) const {
        const glm::vec3 lifted = lift(point);
        return lifted.z < kNearest ? std::nullopt : std::optional(Point(lifted) / lifted.z);
    }
    /// The point of the map at a pixel, or nothing for a pixel above the horizon.
    [[nodiscard]] std::optional<Point> toMap(Point pixel) const;
    /// Pixels per map unit there, as the square root of the area that a unit square covers.
    [[nodiscard]] float scaleAt(Point point) const;

    /// Projects a polygon of the map, clipped to the part that is in front of the eye.
    void project(std::span<const Point> polygon, Polygon& onScreen) const;
    /// False only if none of the box can show in `clip`.
    [[nodiscard]] bool mayShow(const Box& box, const Box& clip) const;
};

/// Clips a segment between two results of `lift` to the part in front of the eye, and gives its ends on the
/// screen. Returns false if no part is in front.
inline bool projectSegment(glm::vec3 a, glm::vec3 b, Point& from, Point& to) {
    constexpr float kNearest = Projection::kNearest;
    if (a.z < kNearest && b.z < kNearest) return false;
    if (a.z < kNearest) a += (b - a) * ((kNearest - a.z) / (b.z - a.z));
    if (b.z < kNearest) b += (a - b) * ((kNearest - b.z) / (a.z - b.z));
    from = Point(a) / a.z;
    to = Point(b) / b.z;
    return true;
}

}  // namespace strata
