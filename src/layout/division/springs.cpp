#include "layout/division/springs.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/random.hpp"
#include "geometry/cuts.hpp"
#include "geometry/ellipse.hpp"
#include "geometry/scatter.hpp"
#include "layout/division/forces.hpp"
#include "layout/division/swaps.hpp"

namespace strata::division {
namespace {

/// The strength of the springs, relative to a repulsion that alone would fill the unit disc.
constexpr float kSpringForce = 1.3F;
/// The weight of an edge that leaves the cluster, relative to one inside it.
constexpr float kOutsideShare = 0.45F;
/// More brings neighbours nearer to each other, and less spaces the nodes more evenly.
constexpr float kTension = 2;

/// Forces are normalised per child, so the result does not depend on the scale of the weights or on the
/// density of the links.
Particles particlesOf(const SiblingGraph& siblings) {
    Particles particles(siblings.size());
    const float totalWeight = std::accumulate(siblings.weights.begin(), siblings.weights.end(), 0.0F);
    for (Vertex child = 0; child < siblings.size(); ++child) {
        particles.charges[child] = siblings.weights[child] / totalWeight;
        float strength = 0;
        for (const Arc arc : siblings.links[child]) strength += arc.weight;
        // Weaken the outside pull on a child that is linked to many siblings, so that a hub stays central.
        const float outside = glm::length(siblings.pulls[child]) * kOutsideShare;
        const float linkedShare =
            static_cast<float>(siblings.links.degree(child)) / static_cast<float>(siblings.size());
        const float fading = strength / (strength + outside * linkedShare * 6 + 1e-30F);
        const Point pull = siblings.pulls[child] * (strength > 0 ? kOutsideShare * fading : kOutsideShare);
        strength += glm::length(pull);
        if (strength < 1e-30F) continue;
        const float scale = kSpringForce / strength;
        for (const Arc arc : siblings.links[child]) {
            particles.springs[arc.to * particles.stride + child] = arc.weight * scale;
        }
        particles.pullX[child] = pull.x * scale;
        particles.pullY[child] = pull.y * scale;
    }
    return particles;
}

std::vector<Point> settleSketch(Particles& particles, const SiblingGraph& siblings, const Polygon& region,
                                int attempt) {
    Random random(siblings.seed, attempt);
    const auto jitter = [&] { return Point{random.unit() - 0.5F, random.unit() - 0.5F}; };
    if (siblings.previous.empty()) {
        for (Vertex child = 0; child < siblings.size(); ++child) {
            particles.put(child, jitter() * 0.5F + Point(particles.pullX[child], particles.pullY[child]));
        }
        settleInDisc(particles, {28 + static_cast<int>(siblings.size() / 2), 0.6F, 0.04F});
    } else {
        // Only a few small steps, so that the children stay near their previous positions.
        const std::vector<Point> previous = centredInDisc(siblings.previous, siblings.weights);
        for (Vertex child = 0; child < siblings.size(); ++child) {
            particles.put(child, 0.7F * previous[child] + 0.01F * jitter());
        }
        settleInDisc(particles, {6, 0.03F, 0.01F});
    }
    const Ellipse shape = ellipseLike(region);
    std::vector<Point> sketch(siblings.size());
    for (Vertex child = 0; child < siblings.size(); ++child) sketch[child] = shape.at(particles.at(child));
    return sketch;
}

}  // namespace

std::vector<Point> sketchBySprings(const SiblingGraph& siblings, const Polygon& region, int attempt) {
    Particles particles = particlesOf(siblings);
    return settleSketch(particles, siblings, region, attempt);
}

std::vector<Point> spreadBySprings(const SiblingGraph& siblings, const Polygon& region) {
    // Scale the region so that each child has an area of 1.
    const Point centre = centroid(region);
    const float spacing = radiusOf(region) * std::sqrt(kPi / static_cast<float>(siblings.size()));
    Polygon room = region;
    for (Point& corner : room) corner = (corner - centre) / spacing;

    Particles particles = particlesOf(siblings);
    const std::vector<Point> sketch = settleSketch(particles, siblings, room, 0);
    const std::vector<Polygon> cells = cutCells(room, siblings.weights, sketch, Cuts::Free);
    for (Vertex child = 0; child < siblings.size(); ++child) particles.put(child, centroid(cells[child]));
    improveBySwaps(particles, siblings.links);
    // The springs' pressure adds up from the border inwards, so more children need weaker springs.
    const float tension = kTension / std::max(1.0F, std::sqrt(static_cast<float>(siblings.size()) / 14));
    spreadBetweenWalls(particles, sidesOf(room), tension, {20, 0.3F, 0.03F});

    std::vector<Point> positions(siblings.size());
    for (Vertex child = 0; child < siblings.size(); ++child)
        positions[child] = centre + particles.at(child) * spacing;
    return positions;
}

}  // namespace strata::division
