#include <map>

#include "graph/traversal.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::test {

TEST_CASE("Repeated edges merge, loops go, and negative weights count by their size") {
    const std::vector<Edge> edges{{NodeId(0), NodeId(1), 2, true},
                                  {NodeId(1), NodeId(0), -3, true},
                                  {NodeId(2), NodeId(2), 9, true},
                                  {NodeId(2), NodeId(1), 1, true}};
    const Adjacency graph = undirectedAdjacency(4, edges);
    CHECK(graph.edgeCount() == 2);
    CHECK(findArc(graph, 0, 1)->weight == 5);
    CHECK(findArc(graph, 1, 0)->weight == 5);
    CHECK(graph.degree(3) == 0);

    const Adjacency outgoing = outgoingAdjacency(4, edges);
    CHECK(findArc(outgoing, 1, 0)->weight == 3);
    CHECK(findArc(outgoing, 1, 2) == nullptr);
}

TEST_CASE("Two triangles joined by an edge have modularity 5/14") {
    const Adjacency graph = adjacencyOf(6, {{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}, {2, 3}});
    CHECK(modularity(graph, {{0, 0, 0, 1, 1, 1}, 2}) == Approx(5.0 / 14));
    CHECK(modularity(graph, {{0, 0, 0, 0, 0, 0}, 1}) == Approx(0).margin(1e-12));
}

TEST_CASE("Shortest paths and components agree with Floyd and Warshall") {
    constexpr Vertex kCount = 30;
    constexpr std::size_t kFar = 1000;
    const Adjacency graph = adjacencyOf(kCount, randomPairs(kCount, 33, GENERATE(range(0, 10))));
    std::vector distance(kCount, std::vector(kCount, kFar));
    for (Vertex v = 0; v < kCount; ++v) {
        distance[v][v] = 0;
        for (const Arc arc : graph[v]) distance[v][arc.to] = 1;
    }
    for (Vertex via = 0; via < kCount; ++via) {
        for (auto& row : distance) {
            for (Vertex b = 0; b < kCount; ++b) row[b] = std::min(row[b], row[via] + distance[via][b]);
        }
    }
    const Partition components = connectedComponents(graph);
    for (Vertex a = 0; a < kCount; ++a) {
        for (Vertex b = 0; b < kCount; ++b) {
            const auto path = shortestPath(graph, a, b);
            REQUIRE(path.size() == (distance[a][b] == kFar ? 0 : distance[a][b] + 1));
            REQUIRE((components.partOf[a] == components.partOf[b]) == !path.empty());
            if (path.empty()) continue;
            REQUIRE((path.front() == a && path.back() == b));
            for (std::size_t at = 1; at < path.size(); ++at) REQUIRE(findArc(graph, path[at - 1], path[at]));
        }
    }
}

TEST_CASE("An attribute is numeric only when every value is a finite number") {
    Attribute attribute;
    attribute.set(0, "+1.5");
    attribute.set(3, "-2e3");
    CHECK(attribute.numbers() == std::vector{1.5, -2000.0});
    CHECK(attribute.text(1).empty());
    attribute.set(1, GENERATE("nan", "inf", "1 ", "0x10"));
    CHECK_FALSE(attribute.numbers());
}

}  // namespace strata::test
