#include "geometry/convex.hpp"

#include <algorithm>
#include <cmath>

namespace strata {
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

float radiusOf(const Polygon& region) {
    return std::sqrt(std::max(area(region), 1e-20F) / kPi);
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

}  // namespace strata
