#pragma once

#include <functional>
#include <glm/vec2.hpp>
#include <vector>

#include "base/progress.hpp"
#include "graph/adjacency.hpp"

namespace strata {

/// The distances from one point to all. It is called from several threads.
using DistanceRows = std::function<std::vector<double>(Vertex from)>;

/// Classical multidimensional scaling (Torgerson, 1952): the two leading eigenvectors of the doubly centred
/// squared distances. Holds count x count numbers. The points are centred on the origin.
std::vector<glm::dvec2> classicalScaling(std::uint32_t count, const DistanceRows& rows,
                                         const Progress& progress);

/// Its estimate from the rows of `pivots` alone (Brandes and Pich, 2006), up to scale. Holds count x pivots.
std::vector<glm::dvec2> pivotScaling(std::uint32_t count, std::span<const Vertex> pivots,
                                     const DistanceRows& rows, const Progress& progress);

}  // namespace strata
