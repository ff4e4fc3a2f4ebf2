#pragma once

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <limits>
#include <span>
#include <vector>

namespace strata {

using Point = glm::vec2;
/// Convex, counter-clockwise, and not closed by a repeated corner.
using Polygon = std::vector<Point>;

inline constexpr float kPi = 3.14159265358979F;

inline float cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}

/// An axis-aligned rectangle. The default is empty.
struct Box {
    Point low{std::numeric_limits<float>::max()};
    Point high{std::numeric_limits<float>::lowest()};

    void add(Point point) {
        low = {point.x < low.x ? point.x : low.x, point.y < low.y ? point.y : low.y};
        high = {point.x > high.x ? point.x : high.x, point.y > high.y ? point.y : high.y};
    }
    [[nodiscard]] bool empty() const { return low.x > high.x || low.y > high.y; }
    [[nodiscard]] Point size() const { return high - low; }
    [[nodiscard]] Point centre() const { return (low + high) / 2.0F; }
    [[nodiscard]] Box grown(float margin) const { return {low - margin, high + margin}; }
    [[nodiscard]] bool contains(Point p) const {
        return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y;
    }
    [[nodiscard]] bool overlaps(const Box& other) const {
        return low.x < other.high.x && other.low.x < high.x && low.y < other.high.y && other.low.y < high.y;
    }
    /// Counter-clockwise.
    [[nodiscard]] Polygon corners() const { return {low, {high.x, low.y}, high, {low.x, high.y}}; }
    bool operator==(const Box&) const = default;
};

Box boundsOf(std::span<const Point> points);
float area(std::span<const Point> polygon);
Point centroid(std::span<const Point> polygon);
/// The border counts as inside. False for fewer than three corners.
bool contains(std::span<const Point> polygon, Point point);
Polygon regularPolygon(Point centre, float radius, int corners);
/// Andrew's monotone chain, O(n log n). Collinear points give two corners.
Polygon convexHull(std::vector<Point> points);

}  // namespace strata
