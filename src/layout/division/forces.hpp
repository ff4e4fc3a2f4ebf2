#pragma once

#include <span>
#include <vector>

#include "geometry/convex.hpp"

namespace strata::division {

/// Bodies that all act on each other, stored for SIMD. A round of forces costs count², but so little per
/// pair that it beats any spatial index up to `kMostBodies`.
struct Bodies {
    static constexpr std::uint32_t kLanes = 16;

    explicit Bodies(std::uint32_t bodyCount)
        : count(bodyCount),
          stride((bodyCount + kLanes - 1) / kLanes * kLanes),
          x(stride),
          y(stride),
          pullX(stride),
          pullY(stride),
          charges(count),
          springs(std::size_t{count} * stride) {}

    [[nodiscard]] Point at(std::uint32_t body) const { return {x[body], y[body]}; }
    void put(std::uint32_t body, Point point) {
        x[body] = point.x;
        y[body] = point.y;
    }

    std::uint32_t count;
    /// The count, padded to whole vectors.
    std::uint32_t stride;
    std::vector<float> x;
    std::vector<float> y;
    /// A steady force on each body.
    std::vector<float> pullX;
    std::vector<float> pullY;
    /// They add up to 1.
    std::vector<float> charges;
    /// At `from * stride + on`: how hard one body draws another, whatever their distance.
    std::vector<float> springs;
};

inline constexpr std::uint32_t kMostBodies = 256;

/// The longest move shrinks by the same factor each round.
struct Cooling {
    int rounds;
    float firstMove;
    float lastMove;
};

/// Charges repel as 1 / distance, and the origin attracts in proportion to distance. Without springs the
/// bodies then fill the unit disc evenly, each with an area that follows its charge.
void settleInDisc(Bodies& bodies, Cooling cooling);

/// Bodies repel only at short range, as do their mirror images in the walls, which they never cross. For a
/// room around the origin with one unit of area per body. Springs and pulls count `tension` times.
void spreadBetweenWalls(Bodies& bodies, std::span<const HalfPlane> walls, float tension, Cooling cooling);

}  // namespace strata::division
