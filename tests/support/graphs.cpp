#include "support/graphs.hpp"

#include "base/random.hpp"

namespace strata::test {

Adjacency adjacencyOf(std::uint32_t vertexCount, const Pairs& pairs) {
    return graphOf(vertexCount, pairs).adjacency;
}

Graph graphOf(std::uint32_t nodeCount, const Pairs& pairs) {
    Graph graph;
    for (std::uint32_t node = 0; node < nodeCount; ++node) graph.ids.intern(std::to_string(node));
    for (const auto& [a, b] : pairs) graph.edges.push_back({NodeId(a), NodeId(b)});
    graph.adjacency = undirectedAdjacency(nodeCount, graph.edges);
    return graph;
}

Pairs randomPairs(std::uint32_t vertexCount, std::size_t count, std::uint64_t seed) {
    Random random(seed);
    Pairs pairs(count);
    for (auto& pair : pairs) pair = {random.below(vertexCount), random.below(vertexCount)};
    return pairs;
}

Pairs plantedPairs(std::uint32_t groups, std::uint32_t groupSize, int inside, int outside,
                   std::uint64_t seed) {
    Random random(seed);
    Pairs pairs;
    for (Vertex v = 0; v < groups * groupSize; ++v) {
        for (int edge = 0; edge < inside; ++edge)
            pairs.emplace_back(v, v - v % groupSize + random.below(groupSize));
        for (int edge = 0; edge < outside; ++edge) pairs.emplace_back(v, random.below(groups * groupSize));
    }
    return pairs;
}

Pairs gridPairs(std::uint32_t width, std::uint32_t height) {
    Pairs pairs;
    for (Vertex v = 0; v < width * height; ++v) {
        if (v % width > 0) pairs.emplace_back(v - 1, v);
        if (v >= width) pairs.emplace_back(v - width, v);
    }
    return pairs;
}

std::vector<NamedGraph> oddGraphs() {
    constexpr std::uint32_t kSize = 300;
    Pairs star;
    Pairs clique;
    Pairs couples;
    for (Vertex v = 1; v < kSize; ++v) star.emplace_back(0, v);
    for (Vertex v = 1; v < kSize; v += 2) couples.emplace_back(v - 1, v);
    for (Vertex v = 0; v < 40; ++v) {
        for (Vertex u = 0; u < v; ++u) clique.emplace_back(u, v);
    }
    Pairs ring = gridPairs(kSize, 1);
    ring.emplace_back(0, kSize - 1);
    return {{"empty", adjacencyOf(0, {})},
            {"one node", adjacencyOf(1, {})},
            {"one edge", adjacencyOf(2, {{0, 1}})},
            {"edgeless", adjacencyOf(kSize, {})},
            {"star", adjacencyOf(kSize, star)},
            {"clique", adjacencyOf(40, clique)},
            {"path", adjacencyOf(kSize, gridPairs(kSize, 1))},
            {"ring", adjacencyOf(kSize, ring)},
            {"couples", adjacencyOf(kSize, couples)}};
}

Hierarchy randomHierarchy(std::uint32_t nodeCount, int levelCount, std::uint64_t seed) {
    Random random(seed);
    std::vector<Partition> partitions;
    for (std::uint32_t count = nodeCount; levelCount > 0 && count > 3; --levelCount) {
        Partition partition{std::vector<std::uint32_t>(count), count / 3 + 1};
        for (std::uint32_t v = 0; v < count; ++v) {
            partition.partOf[v] = v < partition.partCount ? v : random.below(partition.partCount);
        }
        count = partition.partCount;
        partitions.push_back(std::move(partition));
    }
    return Hierarchy(treeFromPartitions(nodeCount, partitions, LoneChild::Carry));
}

std::shared_ptr<const Levels> levelsOf(Adjacency graph, Hierarchy hierarchy) {
    return std::make_shared<const Levels>(std::make_shared<const Adjacency>(std::move(graph)),
                                          std::move(hierarchy));
}

}  // namespace strata::test
