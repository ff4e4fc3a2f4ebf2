#pragma once

#include "geometry/polygon.hpp"

namespace strata {

struct ComponentDisc {
    Point centre{0};
    float radius = 1;
};

/// Turns, and if need be mirrors, the points to agree best with as many `wanted` ones. Without any,
/// it lays their longest axis along x, as screens are wide.
void orient(std::span<Point> points, std::span<const Point> wanted);

/// Moves and scales the points to fill the disc.
void fitInto(std::span<Point> points, ComponentDisc disc);

}  // namespace strata
