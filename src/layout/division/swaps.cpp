#include "layout/division/swaps.hpp"

#include <cmath>
#include <numeric>

namespace strata::division {
namespace {

/// Who sits where, and what each body would pay in each seat if all others stayed.
class Seating {
public:
    Seating(const Bodies& bodies, const Adjacency& links)
        : bodies_(bodies),
          links_(links),
          count_(bodies.count),
          seats_(count_),
          distances_(count_ * count_),
          costs_(count_ * count_),
          change_(count_) {
        std::iota(seats_.begin(), seats_.end(), 0U);
        for (std::size_t body = 0; body < count_; ++body) {
            const Point own(bodies.x[body], bodies.y[body]);
            const Point pull(bodies.pullX[body], bodies.pullY[body]);
            for (std::size_t seat = 0; seat < count_; ++seat) {
                const Point place(bodies.x[seat], bodies.y[seat]);
                distances_[body * count_ + seat] = glm::distance(own, place);
                costs_[body * count_ + seat] = -glm::dot(pull, place);
            }
        }
        for (Vertex body = 0; body < count_; ++body) chargeNeighbours(body, &distances_[body * count_], 1);
    }

    /// Returns whether any two traded.
    bool sweep() {
        bool traded = false;
        for (Vertex a = 0; a < count_; ++a) {
            for (Vertex b = a + 1; b < count_; ++b) {
                const float gain = cost(a, a) + cost(b, b) - cost(a, b) - cost(b, a);
                // The spring between the two keeps its length, though each alone would have shortened it to
                // nothing.
                if (gain <= 2 * spring(a, b) * distances_[seats_[a] * count_ + seats_[b]] + 1e-3F) continue;
                trade(a, b);
                traded = true;
            }
        }
        return traded;
    }

    [[nodiscard]] std::uint32_t seatOf(Vertex body) const { return seats_[body]; }

private:
    [[nodiscard]] float spring(Vertex a, Vertex b) const {
        return bodies_.springs[a * bodies_.stride + b] + bodies_.springs[b * bodies_.stride + a];
    }
    [[nodiscard]] float cost(Vertex body, Vertex inSeatOf) const {
        return costs_[body * count_ + seats_[inSeatOf]];
    }

    void chargeNeighbours(Vertex body, const float* bySeat, float sign) {
        for (const Arc arc : links_[body]) {
            const float rate = sign * spring(body, arc.to);
            float* costs = &costs_[arc.to * count_];
            for (std::size_t seat = 0; seat < count_; ++seat) costs[seat] += rate * bySeat[seat];
        }
    }

    void trade(Vertex a, Vertex b) {
        for (std::size_t seat = 0; seat < count_; ++seat) {
            change_[seat] = distances_[seats_[b] * count_ + seat] - distances_[seats_[a] * count_ + seat];
        }
        chargeNeighbours(a, change_.data(), 1);
        chargeNeighbours(b, change_.data(), -1);
        std::swap(seats_[a], seats_[b]);
    }

    const Bodies& bodies_;
    const Adjacency& links_;
    std::size_t count_;
    /// Seat s is where body s was at first.
    std::vector<std::uint32_t> seats_;
    std::vector<float> distances_;
    std::vector<float> costs_;
    std::vector<float> change_;
};

}  // namespace

void tradePlaces(Bodies& bodies, const Adjacency& links) {
    Seating seating(bodies, links);
    int sweepsLeft = 3;
    while (sweepsLeft > 0 && seating.sweep()) --sweepsLeft;
    std::vector<Point> places(bodies.count);
    for (Vertex body = 0; body < bodies.count; ++body) places[body] = bodies.at(seating.seatOf(body));
    for (Vertex body = 0; body < bodies.count; ++body) bodies.put(body, places[body]);
}

}  // namespace strata::division
