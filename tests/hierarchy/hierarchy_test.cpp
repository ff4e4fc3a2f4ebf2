#include <map>

#include "base/error.hpp"
#include "hierarchy/names/names.hpp"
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

TEST_CASE("A cluster is named by a prefix of its own, or else by its hub") {
    Graph graph = graphOf(8, {{0, 1}, {3, 4}, {4, 5}, {6, 7}});
    const std::vector labels{"a.io.File", "a.io.Path", "a.io.Pipe", "a.ui.Menu",
                             "a.ui.View", "b.Util",    "a.ui.Tab",  "a.ui.Row"};
    for (std::size_t node = 0; node < labels.size(); ++node) graph.labels.set(node, labels[node]);
    const std::vector<Partition> parts{{{0, 0, 0, 1, 1, 1, 2, 2}, 3}};
    const Hierarchy hierarchy(treeFromPartitions(8, parts, LoneChild::Keep));
    const Names names(graph, hierarchy);
    CHECK(names.brief(ClusterId(0)) == "a.io");
    CHECK(names.brief(ClusterId(1)) == "View +2");
    CHECK(names.brief(ClusterId(2)) == "Tab +1");
    CHECK(names.brief(NodeId(0)) == "File");
    CHECK(names.full(NodeId(0)) == "a.io.File");
}

TEST_CASE("A cluster that only gathers small components is named for that") {
    // A path of 20, ten pairs and 20 nodes alone.
    Pairs pairs = gridPairs(20, 1);
    for (Vertex v = 20; v < 40; v += 2) pairs.emplace_back(v, v + 1);
    const Graph graph = graphOf(60, pairs);
    Partition thirds{{}, 3};
    for (std::uint32_t node = 0; node < 60; ++node) thirds.partOf.push_back(node / 20);
    const Hierarchy hierarchy(treeFromPartitions(60, std::vector{thirds}, LoneChild::Keep));
    const Names names(graph, hierarchy);
    CHECK(names.brief(ClusterId(0)) == "1 +19");
    CHECK(names.brief(ClusterId(1)) == "20 in small components");
    CHECK(names.brief(ClusterId(2)) == "20 isolated nodes");
}

}  // namespace strata::test
