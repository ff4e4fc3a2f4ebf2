#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "graph/graph.hpp"
#include "hierarchy/levels/levels.hpp"

namespace strata::test {

using Pairs = std::vector<std::pair<Vertex, Vertex>>;

Adjacency adjacencyOf(std::uint32_t vertexCount, const Pairs& pairs);
/// Node v has the id "v".
Graph graphOf(std::uint32_t nodeCount, const Pairs& pairs);

Pairs randomPairs(std::uint32_t vertexCount, std::size_t count, std::uint64_t seed);
/// Vertex v belongs to group v / groupSize. Each draws `inside` edges within its group and `outside`
/// anywhere.
Pairs plantedPairs(std::uint32_t groups, std::uint32_t groupSize, int inside, int outside,
                   std::uint64_t seed);
Pairs gridPairs(std::uint32_t width, std::uint32_t height);

struct NamedGraph {
    std::string name;
    Adjacency adjacency;
};
/// The shapes that break algorithms: empty, edgeless, a star, a clique, a path, a ring, many components.
std::vector<NamedGraph> oddGraphs();

/// An uneven tree of up to `levelCount` levels between the nodes and the root.
Hierarchy randomHierarchy(std::uint32_t nodeCount, int levelCount, std::uint64_t seed);
std::shared_ptr<const Levels> levelsOf(Adjacency graph, Hierarchy hierarchy);

}  // namespace strata::test
