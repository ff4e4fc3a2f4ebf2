#pragma once

#include <glm/vec2.hpp>
#include <utility>

#include "geometry/polygon.hpp"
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

/// A tree drawn without crossings.
struct TreeDrawing {
    /// By vertex.
    std::vector<EntryDisc> discs;
    /// The vertices that have a finished cell, which no disc reaches. Their own discs have no radius.
    std::vector<std::pair<std::uint32_t, Polygon>> blocks;
    /// As in `Placement`.
    std::vector<float> guides;
};

/// Puts each layer on a circle around the origin, in the tree's order, and keeps each edge outside its
/// parent's circle. Two such edges could cross only by swapping their order, so none do. Leaves that are too
/// many for one row move inwards along their edges, and fill a band inside the circle. The cores of the discs
/// lie within `radius`.
///
/// The children of one entry then span less than half a turn, and a convex cell cannot surround the centre.
/// So this suits only a tree that branches in all directions.
TreeDrawing drawOnRings(const SpanningTree& tree, double radius);

/// Gives each layer a column of the region, from left to right and with an area that follows its nodes.
/// Large entries become blocks as wide as their column. Suits a tree with a trunk.
TreeDrawing drawInColumns(const SpanningTree& tree, const Polygon& region);

}  // namespace strata::outline
