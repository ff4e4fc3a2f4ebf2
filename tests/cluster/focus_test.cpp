#include "cluster/focus/focus.hpp"

#include <map>

#include "base/random.hpp"
#include "graph/traversal.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::focus_test {

/// Names each node's group by its first member, so that equal partitions compare equal.
template <class LabelOf>
std::vector<Vertex> firstOfGroups(std::uint32_t count, LabelOf labelOf) {
    std::map<decltype(labelOf(0)), Vertex> firsts;
    std::vector<Vertex> groups(count);
    for (Vertex v = 0; v < count; ++v) groups[v] = firsts.try_emplace(labelOf(v), v).first->second;
    return groups;
}

std::vector<std::uint32_t> layersByDefinition(const Adjacency& graph, Vertex focus) {
    const Partition components = connectedComponents(graph);
    std::vector<Vertex> foci(components.partCount, kNoIndex);
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        Vertex& best = foci[components.partOf[v]];
        if (best == kNoIndex || graph.degree(v) > graph.degree(best)) best = v;
    }
    foci[components.partOf[focus]] = focus;
    std::vector<std::uint32_t> layers(graph.vertexCount());
    for (Vertex v = 0; v < graph.vertexCount(); ++v)
        layers[v] = size32(shortestPath(graph, foci[components.partOf[v]], v)) - 1;
    return layers;
}

std::vector<Vertex> kClustersByDefinition(const Adjacency& graph, const std::vector<std::uint32_t>& layers,
                                          std::uint32_t k) {
    return firstOfGroups(graph.vertexCount(), [&](Vertex v) {
        std::vector<Vertex> band;
        for (Vertex u = 0; u < graph.vertexCount(); ++u) {
            if (layers[u] >= layers[v] && layers[u] - layers[v] <= k) band.push_back(u);
        }
        const auto place = std::find(band.begin(), band.end(), v) - band.begin();
        return std::pair(layers[v], connectedComponents(inducedSubgraph(graph, band)).partOf[place]);
    });
}

std::vector<Vertex> groupsOnLevel(const Hierarchy& hierarchy, LevelId level) {
    return firstOfGroups(hierarchy.nodeCount(),
                         [&](Vertex v) { return hierarchy.entryOn(level, NodeId(v)); });
}

TEST_CASE("The levels of the focus method are the distinct k-clusterings of the definition") {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const std::uint32_t count = 2 + random.below(60);
        const Adjacency graph =
            test::adjacencyOf(count, test::randomPairs(count, count / 2 + random.below(count + 1), seed));
        const Vertex focus = random.below(count);
        const Hierarchy found = clusterByFocus(graph, NodeId(focus), 1000);
        const auto layers = layersByDefinition(graph, focus);

        LevelId level(0);
        for (std::uint32_t k = 0; k <= std::ranges::max(layers); ++k) {
            const auto due = kClustersByDefinition(graph, layers, k);
            if (due == groupsOnLevel(found, level)) continue;
            ++level.index;
            REQUIRE(due == groupsOnLevel(found, level));
            REQUIRE(found.tree().reach.at(level) == (level == found.topLevel() ? kUnlimitedReach : k));
        }
        REQUIRE(found.topLevel() == std::max(level, LevelId(1)));
    }
}

TEST_CASE("With too few levels, the highest finite k are dropped") {
    test::Pairs ring;
    for (Vertex v = 0; v < 40; ++v) ring.emplace_back(v, (v + 1) % 40);
    const Adjacency graph = test::adjacencyOf(40, ring);
    const Hierarchy found = clusterByFocus(graph, NodeId(0), 3);
    const std::map<LevelId, std::uint32_t> due{
        {LevelId(1), 1}, {LevelId(2), 2}, {LevelId(3), kUnlimitedReach}};
    CHECK(found.tree().reach == due);
    for (const auto& levelAndK : due) {
        CHECK(groupsOnLevel(found, levelAndK.first) ==
              kClustersByDefinition(graph, layersByDefinition(graph, 0), levelAndK.second));
    }
}

TEST_CASE("The meta-nodes of any graph form a forest") {
    for (const test::NamedGraph& odd : test::oddGraphs()) {
        CAPTURE(odd.name);
        const auto levels = test::levelsOf(odd.adjacency, clusterByFocus(odd.adjacency, {}));
        const auto top = levels->cutGraph(levels->hierarchy().topLevel());
        CHECK(top->links.edgeCount() + connectedComponents(odd.adjacency).partCount == top->size());
        CHECK(levels->hierarchy().tree().focus.index == highestDegreeVertex(odd.adjacency));
    }
}

}  // namespace strata::focus_test
