#include <map>
#include <numeric>

#include "base/random.hpp"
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

TEST_CASE("The rows of a graph of many buckets are those of a map of its pairs") {
    const std::uint32_t nodeCount = GENERATE(2048, 5000);
    Random dice(nodeCount);
    EdgeList edges;
    std::map<std::pair<Vertex, Vertex>, float> pairs;
    // More edges than one block has, on few pairs that are spread over all the rows.
    const auto anyNode = [&] { return NodeId(dice.below(40) * (nodeCount - 1) / 39); };
    for (int count = 0; count < 70'000; ++count) {
        const Edge edge{anyNode(), anyNode(), static_cast<float>(dice.below(5)) - 2, dice.below(2) == 0};
        edges.push_back(edge);
        if (edge.source == edge.target) continue;
        pairs[{edge.source.index, edge.target.index}] += std::abs(edge.weight);
        if (!edge.directed) pairs[{edge.target.index, edge.source.index}] += std::abs(edge.weight);
    }
    Adjacency expected;
    expected.offsets.resize(nodeCount + 1);
    for (const auto& [ends, weight] : pairs) {
        expected.arcs.push_back({ends.second, weight});
        ++expected.offsets[ends.first + 1];
    }
    std::partial_sum(expected.offsets.begin(), expected.offsets.end(), expected.offsets.begin());
    CHECK(outgoingAdjacency(nodeCount, edges) == expected);
}

TEST_CASE("An edge list holds what a vector of edges holds") {
    Random dice(GENERATE(1, 2, 3));
    const auto anyEdge = [&] {
        return Edge{NodeId(dice.below(9)), NodeId(dice.below(9)), dice.below(8) == 0 ? 2.5F : 1,
                    dice.below(8) == 0};
    };
    EdgeList list;
    std::vector<Edge> plain;
    for (int step = 1; step < 200; ++step) {
        list.push_back(plain.emplace_back(anyEdge()));
        const std::size_t row = dice.below(size32(plain));
        if (step % 3 == 0) list.set(row, plain[row] = anyEdge());
        if (step % 7 == 0) {
            list.removeIf([&](std::size_t at) { return list[at].source.index < 3; });
            std::erase_if(plain, [](const Edge& edge) { return edge.source.index < 3; });
        }
        REQUIRE(std::ranges::equal(list, plain));
    }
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
