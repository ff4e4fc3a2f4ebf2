#include "layout/division/swaps.hpp"

#include <cmath>
#include <numeric>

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

}  // namespace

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

}  // namespace strata::division
