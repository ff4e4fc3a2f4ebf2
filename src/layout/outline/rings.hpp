#pragma once

#include <glm/vec2.hpp>

#include "layout/outline/spanning_tree.hpp"

namespace strata::outline {

/// The position and desired radius of an entry. Discs may overlap.
struct EntryDisc {
    glm::dvec2 centre{0};
    double radius = 0;
    /// Where two discs overlap, their border divides the distance between the centres in the ratio of their
    /// core radii. Beyond its core, a disc only takes free space.
    double coreRadius = 0;
};

/// A tree drawn around the origin. The cores of its discs lie within a disc of radius 1.
struct Rings {
    /// By vertex.
    std::vector<EntryDisc> discs;
    /// The circle of each layer, from layer 1.
    std::vector<double> radii;
    /// The centre of that disc.
    glm::dvec2 middle{0};
};

/// Puts each layer on a circle, in the tree's order, and keeps each edge outside its parent's circle. Two
/// such edges could cross only by swapping their order, so none do. Leaves that are too many for one row move
/// inwards along their edges, and fill a band inside the circle.
///
/// As a result, the children of one entry span less than half a turn. Most outline trees are one chain of
/// large entries, the trunk, with small branches. Such a tree grows towards +x, and its enclosing disc shifts
/// that way, so the centre lies near the rim. A tree that branches in all directions stays in the middle.
Rings drawOnRings(const SpanningTree& tree);

}  // namespace strata::outline
