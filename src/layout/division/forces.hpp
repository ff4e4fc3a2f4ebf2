#pragma once

#include <span>
#include <vector>

#include "geometry/convex.hpp"

namespace strata::division {

/// Particles that all act on each other, stored for SIMD. A round of forces costs count², but so little per
/// pair that it beats any spatial index up to `kMostParticles`.
struct Particles {
    static constexpr std::uint32_t kLanes = 16;

    explicit Particles(std::uint32_t particleCount)
        : count(particleCount),
          stride((particleCount + kLanes - 1) / kLanes * kLanes),
          x(stride),
          y(stride),
          pullX(stride),
          pullY(stride),
          charges(count),
          springs(std::size_t{count} * stride) {}

    [[nodiscard]] Point at(std::uint32_t particle) const { return {x[particle], y[particle]}; }
    void put(std::uint32_t particle, Point point) {
        x[particle] = point.x;
        y[particle] = point.y;
    }

    std::uint32_t count;
    /// The count, padded to whole vectors.
    std::uint32_t stride;
    std::vector<float> x;
    std::vector<float> y;
    /// A steady force on each particle.
    std::vector<float> pullX;
    std::vector<float> pullY;
    /// They add up to 1.
    std::vector<float> charges;
    /// At `from * stride + on`: how hard one particle draws another, whatever their distance.
    std::vector<float> springs;
};

inline constexpr std::uint32_t kMostParticles = 256;

/// The longest move shrinks by the same factor each round.
struct Cooling {
    int rounds;
    float firstMove;
    float lastMove;
};

/// Charges repel as 1 / distance, and the origin attracts in proportion to distance. Without springs the
/// particles then fill the unit disc evenly, each with an area that follows its charge.
void settleInDisc(Particles& particles, Cooling cooling);

/// Particles repel each other, and are repelled by the walls, only at short range. They never cross a wall.
/// The walls must surround the origin with one unit of area per particle. Springs and pulls are scaled by
/// `tension`.
void spreadBetweenWalls(Particles& particles, std::span<const HalfPlane> walls, float tension,
                        Cooling cooling);

}  // namespace strata::division
