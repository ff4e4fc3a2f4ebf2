#pragma once

#include <glm/vec2.hpp>

#include "graph/adjacency.hpp"
#include "graph/progress.hpp"

namespace strata {

enum class Distance { Auto, Complement, Log };

/// Classical MDS in two dimensions, centred and scaled to fit the disc of radius 1.
using Embedding = IdVector<NodeId, glm::dvec2>;

Embedding embed(const Adjacency& graph, Distance distance, const Progress& progress = {});

}  // namespace strata
