#pragma once

#include <cstdint>
#include <glm/mat2x2.hpp>
#include <span>
#include <vector>

#include "layout/geometry.hpp"

/// Ways to share a convex region among the children of one cluster.
namespace strata::division {

/// The points on or behind a line.
struct HalfPlane {
    Point through;
    /// Points away from what is kept.
    Point normal;

    [[nodiscard]] float excess(Point point) const { return glm::dot(point - through, normal); }
    [[nodiscard]] HalfPlane opposite() const { return {through, -normal}; }
};

/// A polygon's sides, with unit normals.
std::vector<HalfPlane> sidesOf(std::span<const Point> polygon);
Polygon clipped(std::span<const Point> polygon, HalfPlane kept);
/// The half-plane with that unit normal which holds a fraction of the polygon's area.
HalfPlane cutOff(std::span<const Point> polygon, Point normal, float fraction);

/// Twice the area over the perimeter: the radius of a disc, and the width of a sliver.
float thickness(std::span<const Point> polygon);
/// Moves every side inwards by `margin`, or by less where little would be left. Sides too short to have a
/// reliable direction are dropped.
Polygon inset(std::span<const Point> polygon, float margin);

/// The image of the unit disc under a stretch without rotation.
struct Ellipse {
    Point centre{0};
    glm::mat2 stretch{1};

    [[nodiscard]] Point at(Point inDisc) const { return centre + stretch * inDisc; }
    [[nodiscard]] Point toDisc(Point point) const;
    /// A unit vector.
    [[nodiscard]] Point longAxis() const;
};

/// The ellipse with the polygon's centroid and second moments.
Ellipse ellipseLike(std::span<const Point> polygon);
/// The largest copy of an ellipse, about its own centre, that the polygon holds.
Ellipse fittedInto(std::span<const Point> polygon, Ellipse ellipse);

/// A one-to-one map between the unit disc and a convex polygon, ray by ray from the centroid.
class DiscMap {
public:
    explicit DiscMap(std::span<const Point> polygon);

    [[nodiscard]] Point fromDisc(Point inDisc) const;
    [[nodiscard]] Point toDisc(Point point) const;

private:
    /// 1 on the border, and 0 at the centre.
    [[nodiscard]] float gauge(Point rounded) const;

    Ellipse ellipse_;
    /// The sides as seen where the ellipse is the unit disc, each as its normal over its distance.
    std::vector<Point> duals_;
};

/// Moves and scales points together so that, by their weights, they spread as far as the unit disc does.
std::vector<Point> centredInDisc(std::span<const Point> points, std::span<const float> weights);

/// Point `index` of `count` on Vogel's sunflower spiral, which fills the unit disc evenly.
Point sunflower(std::uint32_t index, std::uint32_t count);

}  // namespace strata::division
