#include "layout/division/springs.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/random.hpp"
#include "geometry/ellipse.hpp"
#include "layout/division/cuts.hpp"
#include "layout/division/forces.hpp"
#include "layout/division/scatter.hpp"
#include "layout/division/swaps.hpp"

namespace strata::division {
namespace {

/// Against a repulsion that alone would fill the unit disc.
constexpr float kSpringForce = 1.3F;
/// What an edge that leaves the family counts for.
constexpr float kOutsideShare = 0.45F;
/// More brings neighbours nearer to each other, and less spaces the nodes more evenly.
constexpr float kTension = 2;

/// Every child feels about the same force from all its edges together, so neither the scale of the weights
/// nor the density of the family matters.
Bodies bodiesOf(const Family& family) {
    Bodies bodies(family.size());
    const float totalWeight = std::accumulate(family.weights.begin(), family.weights.end(), 0.0F);
    for (Vertex child = 0; child < family.size(); ++child) {
        bodies.charges[child] = family.weights[child] / totalWeight;
        float strength = 0;
        for (const Arc arc : family.links[child]) strength += arc.weight;
        // However many neighbours a hub has outside, it belongs among its own.
        const float outside = glm::length(family.pulls[child]) * kOutsideShare;
        const float linkedShare =
            static_cast<float>(family.links.degree(child)) / static_cast<float>(family.size());
        const float fading = strength / (strength + outside * linkedShare * 6 + 1e-30F);
        const Point pull = family.pulls[child] * (strength > 0 ? kOutsideShare * fading : kOutsideShare);
        strength += glm::length(pull);
        if (strength < 1e-30F) continue;
        const float scale = kSpringForce / strength;
        for (const Arc arc : family.links[child]) {
            bodies.springs[arc.to * bodies.stride + child] = arc.weight * scale;
        }
        bodies.pullX[child] = pull.x * scale;
        bodies.pullY[child] = pull.y * scale;
    }
    return bodies;
}

std::vector<Point> settleSketch(Bodies& bodies, const Family& family, const Polygon& region, int attempt) {
    Random random(family.seed, attempt);
    const auto jitter = [&] { return Point{random.unit() - 0.5F, random.unit() - 0.5F}; };
    if (family.homes.empty()) {
        for (Vertex child = 0; child < family.size(); ++child) {
            bodies.put(child, jitter() * 0.5F + Point(bodies.pullX[child], bodies.pullY[child]));
        }
        settleInDisc(bodies, {28 + static_cast<int>(family.size() / 2), 0.6F, 0.04F});
    } else {
        // The springs get only a short way to work, so everything keeps its rough place.
        const std::vector<Point> homes = centredInDisc(family.homes, family.weights);
        for (Vertex child = 0; child < family.size(); ++child) {
            bodies.put(child, 0.7F * homes[child] + 0.01F * jitter());
        }
        settleInDisc(bodies, {6, 0.03F, 0.01F});
    }
    const Ellipse shape = ellipseLike(region);
    std::vector<Point> sketch(family.size());
    for (Vertex child = 0; child < family.size(); ++child) sketch[child] = shape.at(bodies.at(child));
    return sketch;
}

}  // namespace

std::vector<Point> sketchBySprings(const Family& family, const Polygon& region, int attempt) {
    Bodies bodies = bodiesOf(family);
    return settleSketch(bodies, family, region, attempt);
}

std::vector<Point> spreadBySprings(const Family& family, const Polygon& region) {
    // In the room's units each child has an area of 1.
    const Point centre = centroid(region);
    const float spacing = radiusOf(region) * std::sqrt(kPi / static_cast<float>(family.size()));
    Polygon room = region;
    for (Point& corner : room) corner = (corner - centre) / spacing;

    Bodies bodies = bodiesOf(family);
    const std::vector<Point> sketch = settleSketch(bodies, family, room, 0);
    const std::vector<Polygon> cells = cutCells(room, family.weights, sketch, Cuts::Free);
    for (Vertex child = 0; child < family.size(); ++child) bodies.put(child, centroid(cells[child]));
    tradePlaces(bodies, family.links);
    // The springs' pressure adds up from the border inwards, so a wider crowd takes weaker ones.
    const float tension = kTension / std::max(1.0F, std::sqrt(static_cast<float>(family.size()) / 14));
    spreadBetweenWalls(bodies, sidesOf(room), tension, {20, 0.3F, 0.03F});

    std::vector<Point> positions(family.size());
    for (Vertex child = 0; child < family.size(); ++child)
        positions[child] = centre + bodies.at(child) * spacing;
    return positions;
}

}  // namespace strata::division
