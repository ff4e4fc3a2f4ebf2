#include "layout/division/convex.hpp"

#include <algorithm>
#include <cmath>
#include <glm/matrix.hpp>

namespace strata::division {
namespace {

struct Section {
    float areaBehind = 0;
    float chord = 0;
};

/// Integrates a polygon, given as (along, across) pairs, up to a place along the first axis.
Section sectionAt(std::span<const Point> polygon, float place) {
    Section section;
    Point from = polygon.back();
    for (const Point to : polygon) {
        if (from.x <= place && to.x <= place) {
            section.areaBehind += (from.x - to.x) * (from.y + to.y) / 2;
        } else if (from.x <= place || to.x <= place) {
            const float across = from.y + (to.y - from.y) * (place - from.x) / (to.x - from.x);
            const bool leaving = from.x <= place;
            const Point kept = leaving ? from : to;
            const float sign = leaving ? -1 : 1;
            section.areaBehind += sign * (place - kept.x) * (kept.y + across) / 2;
            section.chord += sign * across;
        }
        from = to;
    }
    return section;
}

void clipInto(std::span<const Point> polygon, HalfPlane kept, Polygon& result) {
    result.clear();
    if (polygon.empty()) return;
    Point from = polygon.back();
    float fromExcess = kept.excess(from);
    for (const Point to : polygon) {
        const float toExcess = kept.excess(to);
        if ((fromExcess < 0 && toExcess > 0) || (fromExcess > 0 && toExcess < 0)) {
            result.push_back(from + (to - from) * (fromExcess / (fromExcess - toExcess)));
        }
        if (toExcess <= 0) result.push_back(to);
        from = to;
        fromExcess = toExcess;
    }
}

Polygon withoutShortSides(std::span<const Point> polygon, float shortest) {
    Polygon result;
    result.reserve(polygon.size());
    const auto apart = [&](Point a, Point b) { return glm::dot(a - b, a - b) > shortest * shortest; };
    for (const Point corner : polygon) {
        if (result.empty() || apart(corner, result.back())) result.push_back(corner);
    }
    if (result.size() > 1 && !apart(result.front(), result.back())) result.pop_back();
    return result.size() < 3 ? Polygon(polygon.begin(), polygon.end()) : result;
}

}  // namespace

std::vector<HalfPlane> sidesOf(std::span<const Point> polygon) {
    std::vector<HalfPlane> sides;
    if (polygon.empty()) return sides;
    sides.reserve(polygon.size());
    Point from = polygon.back();
    for (const Point to : polygon) {
        const float length = glm::distance(from, to);
        if (length > 0) sides.push_back({from, Point(to.y - from.y, from.x - to.x) / length});
        from = to;
    }
    return sides;
}

Polygon clipped(std::span<const Point> polygon, HalfPlane kept) {
    Polygon result;
    result.reserve(polygon.size() + 1);
    clipInto(polygon, kept, result);
    return result;
}

// Newton's method on the area, whose slope is the chord, kept within a bracket.
HalfPlane cutOff(std::span<const Point> polygon, Point normal, float fraction) {
    // The smaller side is the one that needs the precision.
    if (fraction > 0.5F) return cutOff(polygon, -normal, 1 - fraction).opposite();
    const Point origin = *std::ranges::min_element(polygon, {}, [&](Point p) { return glm::dot(p, normal); });
    Polygon turned(polygon.size());
    float low = 0;
    float high = 0;
    for (std::size_t at = 0; at < polygon.size(); ++at) {
        turned[at] = {glm::dot(polygon[at] - origin, normal), cross(normal, polygon[at] - origin)};
        high = std::max(high, turned[at].x);
    }
    const float wanted = fraction * area(turned);
    float place = high * std::sqrt(fraction / 2);
    for (int round = 0; round < 30; ++round) {
        const Section section = sectionAt(turned, place);
        const float surplus = section.areaBehind - wanted;
        if (std::abs(surplus) <= 2e-3F * wanted) break;
        (surplus > 0 ? high : low) = place;
        place -= surplus / section.chord;
        if (!(place > low && place < high)) place = (low + high) / 2;
    }
    return {origin + normal * place, normal};
}

float thickness(std::span<const Point> polygon) {
    float perimeter = 0;
    for (std::size_t at = 0; at < polygon.size(); ++at) {
        perimeter += glm::distance(polygon[at], polygon[at == 0 ? polygon.size() - 1 : at - 1]);
    }
    return perimeter > 0 ? std::max(0.0F, 2 * area(polygon) / perimeter) : 0;
}

Polygon inset(std::span<const Point> polygon, float margin) {
    const float room = thickness(polygon);
    const float shortest = 2e-3F * room;
    const Polygon outer = withoutShortSides(polygon, shortest);
    margin = std::min(margin, 0.25F * room);
    Polygon result = outer;
    if (margin < shortest / 4) return result;
    Polygon next;
    next.reserve(outer.size() + 2);
    for (const HalfPlane side : sidesOf(outer)) {
        clipInto(result, {side.through - side.normal * margin, side.normal}, next);
        std::swap(result, next);
    }
    return area(result) > 0 ? withoutShortSides(result, shortest) : outer;
}

Point Ellipse::toDisc(Point point) const {
    return glm::inverse(stretch) * (point - centre);
}

Point Ellipse::longAxis() const {
    const float half = (stretch[0][0] - stretch[1][1]) / 2;
    const float root = std::sqrt(half * half + stretch[0][1] * stretch[0][1]);
    const Point axis = half >= 0 ? Point(half + root, stretch[0][1]) : Point(stretch[0][1], root - half);
    const float length = glm::length(axis);
    return length > 0 ? axis / length : Point(1, 0);
}

Ellipse ellipseLike(std::span<const Point> polygon) {
    const Point centre = centroid(polygon);
    // In double, because the determinant of a sliver is the difference of two nearly equal products.
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double twiceArea = 0;
    for (std::size_t at = 0; at < polygon.size(); ++at) {
        const glm::dvec2 a(polygon[at == 0 ? polygon.size() - 1 : at - 1] - centre);
        const glm::dvec2 b(polygon[at] - centre);
        const double twice = a.x * b.y - a.y * b.x;
        xx += twice * (a.x * a.x + a.x * b.x + b.x * b.x);
        yy += twice * (a.y * a.y + a.y * b.y + b.y * b.y);
        xy += twice * (a.x * a.y + b.x * b.y + (a.x * b.y + a.y * b.x) / 2);
        twiceArea += twice;
    }
    if (twiceArea <= 0 || xx + yy <= 0) return {centre, glm::mat2(1e-9F)};
    // The square root of four times the covariance.
    const double root = std::sqrt(std::max(xx * yy - xy * xy, 1e-12 * (xx + yy) * (xx + yy)));
    const double scale = std::sqrt(2 / (3 * twiceArea) / (xx + yy + 2 * root));
    return {centre, glm::mat2(glm::dmat2(xx + root, xy, xy, yy + root) * scale)};
}

Ellipse fittedInto(std::span<const Point> polygon, Ellipse ellipse) {
    float reach = 0;
    for (const HalfPlane side : sidesOf(polygon)) {
        const float distance = std::max(-side.excess(ellipse.centre), 1e-12F);
        reach = std::max(reach, glm::length(ellipse.stretch * side.normal) / distance);
    }
    return {ellipse.centre, ellipse.stretch * (reach > 0 ? 1 / reach : 0)};
}

DiscMap::DiscMap(std::span<const Point> polygon) : ellipse_(ellipseLike(polygon)) {
    duals_.reserve(polygon.size());
    for (const HalfPlane side : sidesOf(polygon)) {
        duals_.push_back(ellipse_.stretch * side.normal / std::max(-side.excess(ellipse_.centre), 1e-12F));
    }
}

float DiscMap::gauge(Point rounded) const {
    float largest = 0;
    for (const Point dual : duals_) largest = std::max(largest, glm::dot(dual, rounded));
    return largest;
}

Point DiscMap::fromDisc(Point inDisc) const {
    const float reach = gauge(inDisc);
    return reach > 0 ? ellipse_.at(inDisc * (glm::length(inDisc) / reach)) : ellipse_.centre;
}

Point DiscMap::toDisc(Point point) const {
    const Point rounded = ellipse_.toDisc(point);
    const float length = glm::length(rounded);
    return length > 0 && std::isfinite(length) ? rounded * (gauge(rounded) / length) : Point(0);
}

std::vector<Point> centredInDisc(std::span<const Point> points, std::span<const float> weights) {
    glm::dvec2 sum(0);
    double total = 0;
    for (std::size_t at = 0; at < points.size(); ++at) {
        sum += glm::dvec2(points[at]) * double{weights[at]};
        total += weights[at];
    }
    const Point mean(sum / total);
    double squares = 0;
    for (std::size_t at = 0; at < points.size(); ++at) {
        squares += double{weights[at]} * glm::dot(points[at] - mean, points[at] - mean);
    }
    const float scale = squares > 0 ? static_cast<float>(std::sqrt(total / (2 * squares))) : 0;
    std::vector<Point> centred(points.size());
    std::ranges::transform(points, centred.begin(), [&](Point point) { return (point - mean) * scale; });
    return centred;
}

Point sunflower(std::uint32_t index, std::uint32_t count) {
    // The product wraps around once per turn, and so stays exact for any index.
    constexpr std::uint32_t kGoldenTurn = 0x9E3779B9U;
    const float angle = static_cast<float>(index * kGoldenTurn) * (0x1p-31F * kPi);
    const float radius = std::sqrt((static_cast<float>(index) + 0.5F) / static_cast<float>(count));
    return radius * Point(std::cos(angle), std::sin(angle));
}

}  // namespace strata::division
