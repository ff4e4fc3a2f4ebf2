#include "layout/division/springs.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/random.hpp"
#include "geometry/cuts.hpp"
#include "geometry/ellipse.hpp"
#include "geometry/scatter.hpp"
#include "graph/adjacency.hpp"
#include "layout/division/forces.hpp"

namespace strata::division {
namespace {

/// An assignment of particles to slots, with the cost of each particle in each slot if all others stayed.
class Assignment {
public:
    Assignment(const Particles& particles, const Adjacency& links)
        : particles_(particles),
          links_(links),
          count_(particles.count),
          slots_(count_),
          distances_(count_ * count_),
          costs_(count_ * count_),
          change_(count_) {
        std::iota(slots_.begin(), slots_.end(), 0U);
        for (std::size_t particle = 0; particle < count_; ++particle) {
            const Point own(particles.x[particle], particles.y[particle]);
            const Point pull(particles.pullX[particle], particles.pullY[particle]);
            for (std::size_t slot = 0; slot < count_; ++slot) {
                const Point place(particles.x[slot], particles.y[slot]);
                distances_[particle * count_ + slot] = glm::distance(own, place);
                costs_[particle * count_ + slot] = -glm::dot(pull, place);
            }
        }
        for (Vertex particle = 0; particle < count_; ++particle)
            addToNeighbours(particle, &distances_[particle * count_], 1);
    }

    /// Returns whether any two swapped.
    bool sweep() {
        bool swapped = false;
        for (Vertex a = 0; a < count_; ++a) {
            for (Vertex b = a + 1; b < count_; ++b) {
                const float gain = cost(a, a) + cost(b, b) - cost(a, b) - cost(b, a);
                // Both costs count the spring between the two as shrinking to 0, but a swap keeps its length.
                if (gain <= 2 * spring(a, b) * distances_[slots_[a] * count_ + slots_[b]] + 1e-3F) continue;
                swapSlots(a, b);
                swapped = true;
            }
        }
        return swapped;
    }

    [[nodiscard]] std::uint32_t slotOf(Vertex particle) const { return slots_[particle]; }

private:
    [[nodiscard]] float spring(Vertex a, Vertex b) const {
        return particles_.springs[a * particles_.stride + b] + particles_.springs[b * particles_.stride + a];
    }
    [[nodiscard]] float cost(Vertex particle, Vertex inSlotOf) const {
        return costs_[particle * count_ + slots_[inSlotOf]];
    }

    void addToNeighbours(Vertex particle, const float* bySlot, float sign) {
        for (const Arc arc : links_[particle]) {
            const float rate = sign * spring(particle, arc.to);
            float* costs = &costs_[arc.to * count_];
            for (std::size_t slot = 0; slot < count_; ++slot) costs[slot] += rate * bySlot[slot];
        }
    }

    void swapSlots(Vertex a, Vertex b) {
        for (std::size_t slot = 0; slot < count_; ++slot) {
            change_[slot] = distances_[slots_[b] * count_ + slot] - distances_[slots_[a] * count_ + slot];
        }
        addToNeighbours(a, change_.data(), 1);
        addToNeighbours(b, change_.data(), -1);
        std::swap(slots_[a], slots_[b]);
    }

    const Particles& particles_;
    const Adjacency& links_;
    std::size_t count_;
    /// Slot s is where particle s was at first.
    std::vector<std::uint32_t> slots_;
    std::vector<float> distances_;
    std::vector<float> costs_;
    std::vector<float> change_;
};

/// Swaps two particles whenever that shortens their springs and follows their pulls. Forces cannot do this in
/// a full region, where particles cannot pass each other. Each of up to three sweeps costs count × (count +
/// springs).
void improveBySwaps(Particles& particles, const Adjacency& links) {
    Assignment assignment(particles, links);
    int sweepsLeft = 3;
    while (sweepsLeft > 0 && assignment.sweep()) --sweepsLeft;
    std::vector<Point> places(particles.count);
    for (Vertex particle = 0; particle < particles.count; ++particle)
        places[particle] = particles.at(assignment.slotOf(particle));
    for (Vertex particle = 0; particle < particles.count; ++particle)
        particles.put(particle, places[particle]);
}

/// The strength of the springs, relative to a repulsion that alone would fill the unit disc.
constexpr float kSpringForce = 1.3F;
/// The weight of an edge that leaves the cluster, relative to one inside it.
constexpr float kOutsideShare = 0.45F;
/// More brings neighbours nearer to each other, and less spaces the nodes more evenly.
constexpr float kTension = 2;

/// Forces are normalised per child, so the result does not depend on the scale of the weights or on the
/// density of the links.
Particles particlesOf(const Siblings& siblings) {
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

std::vector<Point> settleSketch(Particles& particles, const Siblings& siblings, const Polygon& region,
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

std::vector<Point> sketchBySprings(const Siblings& siblings, const Polygon& region, int attempt) {
    Particles particles = particlesOf(siblings);
    return settleSketch(particles, siblings, region, attempt);
}

std::vector<Point> spreadBySprings(const Siblings& siblings, const Polygon& region) {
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
