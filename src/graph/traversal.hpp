#pragma once

#include <vector>

#include "graph/quotient.hpp"

namespace strata {

/// Components are numbered in the order of their first vertices.
Partition connectedComponents(const Adjacency& graph);

/// A path with the fewest edges, ends included; empty if there is none. It searches from both ends, which
/// in a social graph visits a few hundred vertices. With `outgoing`, it takes only steps that are arcs there
/// too.
std::vector<Vertex> shortestPath(const Adjacency& graph, Vertex from, Vertex to,
                                 const Adjacency* outgoing = nullptr);

}  // namespace strata
