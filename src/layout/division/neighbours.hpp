#pragma once

#include "geometry/polygon.hpp"
#include "graph/adjacency.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata::division {

/// New positions in a region for a run of up to `kMostParticles` vertices, such that more of each one's
/// nearest points are its neighbours in the graph. All other vertices stay at their `positions`, and attract
/// from there.
///
/// A spring pulls however long it is, so edges that can never be short distort the rest. Here an edge counts
/// only while it is about as short as the radius of a disc with room for all of an end's neighbours. Vertices
/// swap places to gain such edges, and then move a little. O(vertices × (vertices + their edges)).
std::vector<Point> nearerToNeighbours(const Adjacency& graph, std::span<const Point> positions, RankRange run,
                                      const Polygon& region);

}  // namespace strata::division
