#include "cluster/community/signed.hpp"

#include "base/random.hpp"
#include "cluster/methods.hpp"
#include "hierarchy/partitions.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::signed_test {
namespace {

std::shared_ptr<const Graph> weightedGraph(std::uint32_t nodeCount, const test::Pairs& pairs, auto&& weightOf,
                                           const std::string& weightName = "") {
    Graph graph = test::graphOf(nodeCount, pairs);
    graph.edges.update([&](Edge& edge) { edge.weight = weightOf(edge.source.index, edge.target.index); });
    graph.weighted = true;
    graph.weightName = weightName;
    graph.adjacency = undirectedAdjacency(nodeCount, graph.edges);
    return std::make_shared<const Graph>(std::move(graph));
}

/// Whether the top clusters are the camps v % 4.
bool findsCamps(const std::shared_ptr<const Graph>& graph, ClusterOptions options = {}) {
    options.levels = 1;
    GraphCache cache(graph);
    const Hierarchy hierarchy = options.method->run(cache, options, {});
    for (const NodeId node : graph->nodes()) {
        if (hierarchy.parent(node) != hierarchy.parent(NodeId(node.index % 4))) return false;
    }
    return hierarchy.children(hierarchy.root()).size() == 4;
}

/// The highest score of all partitions that agree with `parts` before the vertex `next`.
double exhaustiveBest(Partition parts, Vertex next, auto&& score) {
    if (next == parts.partOf.size()) return score(parts);
    double best = -INFINITY;
    for (std::uint32_t part = 0, count = parts.partCount; part <= count; ++part) {
        parts.partOf[next] = part;
        parts.partCount = std::max(count, part + 1);
        best = std::max(best, exhaustiveBest(parts, next + 1, score));
    }
    return best;
}

}  // namespace

TEST_CASE("Camps that show only in the negative edges are found") {
    // The positive edges ignore the camps. Every pair from two camps that has none is negative.
    test::Pairs pairs;
    for (Vertex v = 0; v < 60; ++v) {
        for (Vertex u = 0; u < v; ++u) pairs.emplace_back(u, v);
    }
    Random random(1);
    const auto graph = weightedGraph(60, pairs, [&](Vertex a, Vertex b) {
        return random.below(3) == 0 ? 1.0F : a % 4 == b % 4 ? 0.0F : -3.0F;
    });
    CHECK(findsCamps(graph));
    CHECK_FALSE(findsCamps(graph, {.negative = NegativeWeights::Size}));
}

TEST_CASE("Short distances bind, and a weight of 0 does not") {
    const test::Pairs pairs = test::randomPairs(200, 4000, 2);
    const auto roads = [](Vertex a, Vertex b) { return a % 4 == b % 4 ? 5.0F : 400.0F; };
    CHECK(findsCamps(weightedGraph(200, pairs, roads, "Distance (km)")));
    CHECK(findsCamps(weightedGraph(200, pairs, roads), {.weightMeans = WeightMeaning::Distance}));
    CHECK_FALSE(findsCamps(weightedGraph(200, pairs, roads, "talent")));
    CHECK(findsCamps(
        weightedGraph(200, pairs, [](Vertex a, Vertex b) { return a % 4 == b % 4 ? 1.0F : 0.0F; })));
}

TEST_CASE("The edges of one pair add up with their signs, unless all are negative") {
    const std::vector<float> weights{3, -1, 1, -4};
    std::size_t next = 0;
    const test::Pairs pairs{{0, 1}, {1, 0}, {1, 2}, {1, 2}};
    const Bonds mixed =
        bondsOf(weightedGraph(3, pairs, [&](Vertex, Vertex) { return weights[next++]; }), {}, {});
    CHECK(mixed.pairs->edgeCount() == 2);
    CHECK(mixed.attracting->arcs == std::vector<Arc>{{1, 2}, {0, 2}});
    CHECK(mixed.repelling->arcs == std::vector<Arc>{{2, 3}, {1, 3}});
    const Bonds negative = bondsOf(weightedGraph(3, pairs, [](Vertex, Vertex) { return -1.0F; }), {}, {});
    CHECK((negative.repelling == nullptr && negative.attracting->edgeCount() == 2));
}

TEST_CASE("Signed communities come close to the exhaustive optimum on tiny graphs") {
    double found = 0;
    double possible = 0;
    for (int seed = 0; seed < 20; ++seed) {
        const Adjacency attracting = test::adjacencyOf(7, test::randomPairs(7, 14, seed));
        const Adjacency repelling = test::adjacencyOf(7, test::randomPairs(7, 4, 100 + seed));
        const auto score = [&](const Partition& parts) {
            return community::signedModularity(attracting, repelling, parts, 1);
        };
        found += score(community::signedOptimum(attracting, repelling, singletons(7), 1, {}));
        possible += exhaustiveBest({std::vector<std::uint32_t>(7), 1}, 1, score);
    }
    CHECK(found > 0.93 * possible);
}

}  // namespace strata::signed_test
