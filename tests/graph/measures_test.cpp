#include "graph/measures/measures.hpp"

#include <tbb/global_control.h>

#include <numeric>

#include "graph/measures/centrality.hpp"
#include "graph/measures/cohesion.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::test {
namespace {

using Values = std::vector<double>;

Values measured(std::string_view name, const Graph& graph) {
    return measureColumn(*findMeasure(name), graph, {}).numbers;
}

/// With loops, repeats and several components.
Graph messyGraph(int seed, bool directed = false) {
    Graph graph = graphOf(30, randomPairs(30, 30 + 10 * seed, seed));
    graph.edges.update([&](Edge& edge) { edge.directed = graph.directed = directed; });
    return graph;
}

void requireClose(const Values& found, const Values& expected) {
    REQUIRE(found.size() == expected.size());
    for (std::size_t at = 0; at < found.size(); ++at) REQUIRE(found[at] == Approx(expected[at]).margin(1e-9));
}

}  // namespace

TEST_CASE("PageRank is where a random surfer ends up") {
    const Graph graph = messyGraph(GENERATE(range(0, 4)), GENERATE(false, true));
    const Adjacency outgoing = outgoingAdjacency(30, graph.edges);
    Values ranks(30, 1.0 / 30);
    for (int step = 0; step < 300; ++step) {
        Values next(30, 0.15 / 30);
        for (Vertex v = 0; v < 30; ++v) {
            for (const Arc arc : outgoing[v]) next[arc.to] += 0.85 * ranks[v] / outgoing.degree(v);
            for (double& rank : next) rank += outgoing.degree(v) == 0 ? 0.85 * ranks[v] / 30 : 0;
        }
        ranks = next;
    }
    requireClose(measured("pagerank", graph), ranks);
}

TEST_CASE("betweenness is the share of the shortest paths, pair by pair") {
    const Graph graph = messyGraph(GENERATE(range(0, 4)));
    // The first length at which walks join two vertices is their distance, and those walks are paths.
    std::vector distances(30, Values(30, INFINITY));
    std::vector paths(30, Values(30, 0));
    for (Vertex from = 0; from < 30; ++from) {
        Values walks(30, 0);
        walks[from] = 1;
        for (int length = 0; length < 30; ++length) {
            Values longer(30, 0);
            for (Vertex v = 0; v < 30; ++v) {
                if (paths[from][v] == 0 && walks[v] > 0)
                    std::tie(distances[from][v], paths[from][v]) = std::pair(length, walks[v]);
                for (const Arc arc : graph.adjacency[v]) longer[arc.to] += walks[v];
            }
            walks = longer;
        }
    }
    Values expected(30, 0);
    for (Vertex v = 0; v < 30; ++v) {
        for (Vertex a = 0; a < 30; ++a) {
            for (Vertex b = 0; b < a; ++b) {
                if (a != v && b != v && paths[a][b] > 0 &&
                    distances[a][v] + distances[v][b] == distances[a][b])
                    expected[v] += paths[a][v] * paths[v][b] / paths[a][b];
            }
        }
    }
    requireClose(measured("betweenness", graph), expected);
}

TEST_CASE("sampled betweenness has the scale of the exact one, and says that it is sampled") {
    const Adjacency graph = adjacencyOf(400, randomPairs(400, 1200, 3));
    const auto total = [&](std::uint32_t sources) {
        const Values values = betweenness(graph, sources, {});
        return std::accumulate(values.begin(), values.end(), 0.0);
    };
    CHECK(total(100) == Approx(total(400)).epsilon(0.05));
    CHECK(findMeasure("betweenness")->caveat(messyGraph(1)).empty());
    CHECK_THAT(findMeasure("betweenness")->caveat(graphOf(10'000, gridPairs(100, 100))), mentions("sample"));
}

TEST_CASE("core numbers and local clustering follow their definitions") {
    const Graph graph = messyGraph(GENERATE(range(0, 10)));
    const Adjacency& links = graph.adjacency;
    Values cores(30, 0);
    for (int k = 1; k < 30; ++k) {
        std::vector<bool> inside(30, true);
        for (int pass = 0; pass < 30; ++pass) {
            for (Vertex v = 0; v < 30; ++v)
                inside[v] = inside[v] && std::ranges::count_if(
                                             links[v], [&](Arc arc) -> bool { return inside[arc.to]; }) >= k;
        }
        for (Vertex v = 0; v < 30; ++v) cores[v] += inside[v] ? 1 : 0;
    }
    CHECK(measured("core", graph) == cores);

    Values shares(30, 0);
    for (Vertex v = 0; v < 30; ++v) {
        for (const Arc a : links[v]) {
            for (const Arc b : links[v]) {
                if (findArc(links, a.to, b.to) != nullptr)
                    shares[v] += 1.0 / (links.degree(v) * (links.degree(v) - 1));
            }
        }
    }
    requireClose(measured("clustering", graph), shares);
}

TEST_CASE("degrees, strength, components and participation of a small graph") {
    Graph graph = graphOf(6, {});
    graph.directed = true;
    for (const auto& [a, b, weight] : std::vector<std::tuple<int, int, float>>{
             {2, 3, 2}, {3, 2, 1}, {2, 3, 4}, {3, 4, -1}, {4, 4, 9}, {0, 1, 1}})
        graph.edges.push_back({NodeId(a), NodeId(b), weight, true});
    graph.adjacency = undirectedAdjacency(6, graph.edges);
    CHECK(measured("degree", graph) == Values{1, 1, 1, 2, 1, 0});
    CHECK(measured("in_degree", graph) == Values{0, 1, 1, 1, 1, 0});
    CHECK(measured("out_degree", graph) == Values{1, 0, 1, 2, 0, 0});
    CHECK(measured("strength", graph) == Values{1, 1, 7, 6, -1, 0});
    CHECK(measured("component", graph) == Values{2, 2, 1, 1, 1, 3});
    CHECK(participation(graph.adjacency, {{0, 0, 1, 1, 2, 2}, 3}) == Values{0, 0, 0, 0.5, 0, 0});
}

TEST_CASE("measures take any graph, and do not depend on the thread count") {
    for (const Graph& graph : {graphOf(0, {}), graphOf(3, {}), graphOf(9000, randomPairs(9000, 3000, 1))}) {
        for (const NodeMeasure& measure : measureTable()) {
            if (measure.compute == nullptr) continue;
            CAPTURE(measure.name, graph.nodeCount());
            const Values values = measure.compute(graph, {});
            CHECK(values.size() == graph.nodeCount());
            const tbb::global_control single(tbb::global_control::max_allowed_parallelism, 1);
            CHECK((measure.compute(graph, {}) == values));
        }
    }
}

}  // namespace strata::test
