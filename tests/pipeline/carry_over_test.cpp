#include "pipeline/carry_over.hpp"

#include <set>

#include "base/random.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::test {
namespace {

struct NamedEdge {
    std::string source;
    std::string target;
    float weight = 1;
};

std::shared_ptr<const Graph> graphWith(const std::vector<NamedEdge>& edges) {
    auto graph = std::make_shared<Graph>();
    for (const auto& [source, target, weight] : edges)
        graph->edges.push_back(
            {NodeId(graph->ids.intern(source)), NodeId(graph->ids.intern(target)), weight});
    graph->adjacency = undirectedAdjacency(graph->nodeCount(), graph->edges);
    return graph;
}

/// Each cluster as the ids of those of its members that `other` has too.
std::set<std::set<std::string_view>> sharedClusters(const StoredClustering& clustering,
                                                    const StringTable& other) {
    const Hierarchy hierarchy(clustering.tree);
    std::set<std::set<std::string_view>> clusters;
    for (const ClusterId cluster : hierarchy.clusters()) {
        std::set<std::string_view> members;
        for (const NodeId node : hierarchy.members(cluster)) {
            if (other.find((*clustering.ids)[node.index]) != kNoIndex)
                members.insert((*clustering.ids)[node.index]);
        }
        if (!members.empty()) clusters.insert(members);
    }
    return clusters;
}

}  // namespace

TEST_CASE("new nodes join the cluster that they have the most weight to, working outwards") {
    const auto old = graphWith({{"a", "b"}, {"c", "d"}, {"e", "f"}});
    StoredClustering before{
        idsOf(old), treeFromPartitions(6, std::vector<Partition>{{{0, 0, 1, 1, 2, 2}, 3}}, LoneChild::Keep)};
    before.tree.names = {{ClusterId(0), "First"}, {ClusterId(1), "Gone"}, {ClusterId(2), "Third"}};
    before.hues = {4, 5, 6, 0};
    const auto graph = graphWith({{"far", "near"},
                                  {"near", "a"},
                                  {"near", "b"},
                                  {"near", "e", 3},
                                  {"e", "f"},
                                  {"x", "y"},
                                  {"y", "z"},
                                  {"z", "x"}});

    const StoredClustering after = carriedOver(before, graph, graph->adjacency, {}, {});
    const auto parentOf = [&](const char* id) { return after.tree.parent[NodeId(graph->ids.find(id))]; };
    CHECK(after.tree.names.at(parentOf("a")) == "First");
    CHECK(after.tree.names.at(parentOf("near")) == "Third");
    CHECK(parentOf("far") == parentOf("near"));
    CHECK(after.hues[parentOf("e")] == 6);
    CHECK(after.tree.names.size() == 2);
    CHECK(Hierarchy(after.tree).size(parentOf("x")) == 3);
    CHECK(describeNodeChanges(*old, *graph) == "5 nodes came, 2 went and 4 stayed");
    CHECK_THROWS_WITH(describeNodeChanges(*old, *graphWith({{"x", "y"}})), mentions("no node"));
}

TEST_CASE("under any update the known nodes keep their clusters and their places") {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const auto old = std::make_shared<const Graph>(graphOf(40, {}));
        Placement placement;
        for (const NodeId node : old->nodes()) placement.positions.nodes.add(Point(node.index, 1) / 40.0F);
        const StoredClustering before{idsOf(old),
                                      randomHierarchy(40, static_cast<int>(seed % 4), seed).tree(),
                                      std::make_shared<const Placement>(placement)};
        std::vector<NamedEdge> edges{{"0", "1"}};
        for (std::uint32_t left = random.below(70); left > 0; --left)
            edges.push_back({std::to_string(random.below(80)), std::to_string(random.below(80))});
        const auto graph = graphWith(edges);

        const StoredClustering after = carriedOver(before, graph, graph->adjacency, {}, {});
        REQUIRE(sharedClusters(after, old->ids) == sharedClusters(before, graph->ids));
        std::set<std::pair<float, float>> places;
        for (const NodeId node : graph->nodes()) {
            const Point at = after.placement->positions[node];
            REQUIRE(places.emplace(at.x, at.y).second);
            if (const NodeId was = sameNode(node, *graph, *old); was.valid())
                REQUIRE(at == placement.positions[was]);
        }
    }
}

TEST_CASE("columns that the newer data lacks are copied by id") {
    Graph old = *graphWith({{"a", "b"}});
    old.labels.set(1, "Bee");
    old.nodeAttributes = {{"age"}, {"town"}};
    old.nodeAttributes[0].set(1, "7");
    old.nodeAttributes[1].set(1, "Old");
    Graph graph = *graphWith({{"b", "c"}});
    graph.nodeAttributes = {{"town"}};
    graph.nodeAttributes[0].set(0, "New");
    CHECK(copyMissingColumns(old, graph) == std::vector<std::string>{"the labels", "age"});
    CHECK(graph.label(NodeId(0)) == "Bee");
    CHECK(graph.nodeAttributes[0].text(0) == "New");
    CHECK(graph.nodeAttributes[1].text(0) == "7");
    CHECK(graph.nodeAttributes[1].text(1).empty());
}

}  // namespace strata::test
