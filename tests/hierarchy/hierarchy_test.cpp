#include <map>

#include "base/error.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::test {

TEST_CASE("Every level's links are the quotient, summed edge by edge") {
    const int seed = GENERATE(range(0, 10));
    const auto levels =
        levelsOf(adjacencyOf(120, randomPairs(120, 400, seed)), randomHierarchy(120, 3, seed));
    const Hierarchy& hierarchy = levels->hierarchy();
    for (const LevelId level : {LevelId(2), LevelId(0), hierarchy.rootLevel(), LevelId(1), LevelId(3)}) {
        std::map<std::pair<Item, Item>, float> expected;
        for (const NodeId node : hierarchy.order()) {
            for (const Arc arc : levels->graph()[node.index]) {
                const Item from = hierarchy.entryOn(level, node);
                const Item to = hierarchy.entryOn(level, NodeId(arc.to));
                if (from != to) expected[{from, to}] += arc.weight;
            }
        }
        const auto cutGraph = levels->cutGraph(level);
        std::map<std::pair<Item, Item>, float> found;
        for (Vertex v = 0; v < cutGraph->size(); ++v) {
            for (const Arc arc : cutGraph->links[v])
                found[{cutGraph->entries[v], cutGraph->entries[arc.to]}] = arc.weight;
        }
        CHECK(found == expected);
        CHECK(cutGraph->links.arcs.size() == expected.size());
    }
}

TEST_CASE("A cluster's range holds just the nodes that have it as an ancestor") {
    const Hierarchy hierarchy = randomHierarchy(80, 3, GENERATE(range(0, 5)));
    for (const ClusterId cluster : hierarchy.clusters()) {
        for (const NodeId node : hierarchy.order()) {
            ClusterId above = hierarchy.parent(node);
            while (above.valid() && above != cluster) above = hierarchy.parent(above);
            REQUIRE(hierarchy.contains(cluster, node) == above.valid());
        }
    }
}

TEST_CASE("Tables that are no tree are refused") {
    Tree tree = randomHierarchy(20, 2, 1).tree();
    SECTION("an empty cluster") {
        tree.addCluster(LevelId(1), ClusterId(tree.level.size() - 1));
    }
    SECTION("a second root") {
        tree.parent[ClusterId(0)] = {};
    }
    SECTION("a cycle") {
        tree.parent[ClusterId(0)] = ClusterId(0);
    }
    SECTION("an orphan") {
        tree.parent[NodeId(3)] = ClusterId(999);
    }
    CHECK_THROWS_AS(Hierarchy(tree), Error);
}

}  // namespace strata::test
