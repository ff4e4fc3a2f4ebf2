#pragma once

#include <glm/vec2.hpp>

#include "layout/outline/spanning_tree.hpp"

namespace strata::outline {

/// Where an entry lies, and how far it would like to reach. Spots may overlap.
struct Spot {
    glm::dvec2 centre{0};
    double radius = 0;
    /// What it holds against its neighbours: where two spots overlap, their border divides the way between
    /// them in the ratio of these. Beyond it, a spot only fills space that is free.
    double firmRadius = 0;
};

/// A tree drawn around the origin, within a disc of radius 1 as far as its spots are firm.
struct Rings {
    /// By knot.
    std::vector<Spot> spots;
    /// The circle of each layer, from layer 1.
    std::vector<double> radii;
    /// The centre of that disc.
    glm::dvec2 middle{0};
};

/// Puts each layer on a circle, in the tree's order, and keeps each edge outside its parent's circle. Two
/// such edges could cross only by swapping their order, so none do. Where leaves are too many for one row,
/// they stop short on their edges and so fill a band inside the circle.
///
/// The price is that a family spans less than half a turn, and most outline trees are one trunk of large
/// families. Such a tree grows towards +x, and its disc shifts that way, so that the circles cross it like
/// ripples from near its rim. A tree that spreads all round stays in the middle.
Rings drawOnRings(const SpanningTree& tree);

}  // namespace strata::outline
