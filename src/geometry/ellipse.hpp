#pragma once

#include <glm/mat2x2.hpp>
#include <span>
#include <vector>

#include "geometry/polygon.hpp"

namespace strata {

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

}  // namespace strata
