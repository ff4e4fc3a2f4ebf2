#pragma once

#include <glm/vec2.hpp>

#include "base/progress.hpp"
#include "cluster/similarity/similarity.hpp"
#include "graph/adjacency.hpp"

namespace strata {

/// Classical MDS in two dimensions, centred and scaled to fit the disc of radius 1.
using Embedding = IdVector<NodeId, glm::dvec2>;

/// Embeds each component by the distances between its nodes (Erdélyi and Abonyi), and packs the components
/// with areas that follow their sizes. A graph of more than `exactLimit` nodes gets no full matrix: each node
/// is placed by its distances to a sample of pivots (Brandes and Pich, 2006), at one search for each.
Embedding embed(const Adjacency& graph, Distance distance, const Progress& progress = {},
                std::uint32_t exactLimit = kExactNodeLimit);

}  // namespace strata
