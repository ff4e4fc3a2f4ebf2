#include "geometry/polygon.hpp"

#include <algorithm>
#include <cmath>

namespace strata {

Box boundsOf(std::span<const Point> points) {
    Box box;
    for (const Point point : points) box.add(point);
    return box;
}

// Areas are summed around the first corner, not the origin, so a tiny cell far out keeps its precision.
float area(std::span<const Point> polygon) {
    float twice = 0;
    for (std::size_t at = 2; at < polygon.size(); ++at) {
        twice += cross(polygon[at - 1] - polygon[0], polygon[at] - polygon[0]);
    }
    return twice / 2;
}

Point centroid(std::span<const Point> polygon) {
    if (polygon.empty()) return Point(0);
    Point moment(0);
    float twice = 0;
    for (std::size_t at = 2; at < polygon.size(); ++at) {
        const Point a = polygon[at - 1] - polygon[0];
        const Point b = polygon[at] - polygon[0];
        moment += (a + b) * cross(a, b);
        twice += cross(a, b);
    }
    return twice > 0 ? polygon[0] + moment / (3 * twice) : boundsOf(polygon).centre();
}

bool contains(std::span<const Point> polygon, Point point) {
    if (polygon.size() < 3) return false;
    Point previous = polygon.back();
    for (const Point corner : polygon) {
        if (cross(corner - previous, point - previous) < 0) return false;
        previous = corner;
    }
    return true;
}

Polygon regularPolygon(Point centre, float radius, int corners) {
    Polygon polygon(corners);
    for (int corner = 0; corner < corners; ++corner) {
        const float angle = 2 * kPi * static_cast<float>(corner) / static_cast<float>(corners);
        polygon[corner] = centre + radius * Point(std::cos(angle), std::sin(angle));
    }
    return polygon;
}

Polygon convexHull(std::vector<Point> points) {
    std::sort(points.begin(), points.end(),
              [](Point a, Point b) { return a.x != b.x ? a.x < b.x : a.y < b.y; });
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < 3) return points;

    Polygon hull;
    for (int half = 0; half < 2; ++half) {
        const std::size_t start = hull.size();
        for (const Point point : points) {
            while (hull.size() >= start + 2 &&
                   cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0) {
                hull.pop_back();
            }
            hull.push_back(point);
        }
        hull.pop_back();
        std::reverse(points.begin(), points.end());
    }
    return hull;
}

}  // namespace strata
