#include "cluster/similarity/similarity.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "graph/traversal.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::similarity_test {

/// Huang and Lai's example, with their nodes 1 to 7 as 0 to 6.
Adjacency paperGraph() {
    return test::adjacencyOf(
        7, {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, {3, 5}, {4, 5}, {4, 6}, {5, 6}});
}

std::set<Vertex> seedsOf(const Hierarchy& hierarchy) {
    std::set<Vertex> seeds;
    for (const auto& entry : hierarchy.tree().seeds) seeds.insert(entry.second.index);
    return seeds;
}

std::set<Vertex> withinHops(const Adjacency& graph, Vertex from, int hops) {
    std::set<Vertex> ball{from};
    for (int hop = 0; hop < hops; ++hop) {
        for (const Vertex v : std::set(ball)) {
            for (const Arc arc : graph[v]) ball.insert(arc.to);
        }
    }
    ball.erase(from);
    return ball;
}

/// The share of the nodes, seeds aside, that are in the cluster to whose other members they are most similar.
double settledShare(const Adjacency& graph, const Hierarchy& found) {
    const std::set<Vertex> seeds = seedsOf(found);
    double settled = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        const std::vector<double> row = similarityRow(graph, v);
        const auto mean = [&](Item cluster) {
            double sum = 0;
            for (const NodeId other : found.members(cluster)) sum += other.index == v ? 0 : row[other.index];
            return sum / std::max(1U, found.size(cluster) - (found.contains(cluster, NodeId(v)) ? 1 : 0));
        };
        const double own = mean(found.parent(NodeId(v))) * (1 + 1e-5);
        settled += seeds.contains(v) ||
                   std::ranges::none_of(found.entries(LevelId(1)), [&](Item c) { return mean(c) > own; });
    }
    return settled / graph.vertexCount();
}

TEST_CASE("The paper's seven nodes have its similarities, seeds and clusters") {
    const std::vector<std::vector<double>> table1{{1},
                                                  {.2, 1},
                                                  {.2, .2, 1},
                                                  {.167, .167, .167, 1},
                                                  {.007, .007, .007, .042, 1},
                                                  {.028, .028, .028, .167, .25, 1},
                                                  {.007, .007, .007, .042, .333, .25, 1}};
    for (Vertex v = 0; v < 7; ++v) {
        const std::vector<double> row = similarityRow(paperGraph(), v);
        for (Vertex u = 0; u <= v; ++u) CHECK(row[u] == Approx(table1[v][u]).margin(6e-4));
    }
    for (const std::uint32_t exactLimit : {kExactNodeLimit, 0U}) {
        const Hierarchy found = clusterBySimilarity(paperGraph(), {}, {}, exactLimit);
        CHECK(seedsOf(found) == std::set<Vertex>{3, 5});
        for (Vertex v = 0; v < 7; ++v)
            CHECK(found.tree().seeds.at(found.parent(NodeId(v))) == NodeId(v < 4 ? 3 : 5));
    }
}

TEST_CASE("Similarity takes the least similar of the paths with the fewest edges") {
    // From 0 to 3: by 1, of degree 2; by 2, of degree 3; or the long way by 5 and 6. Node 7 is apart.
    const auto graph = test::adjacencyOf(8, {{0, 1}, {1, 3}, {0, 2}, {2, 3}, {2, 4}, {0, 5}, {5, 6}, {6, 3}});
    CHECK(similarityRow(graph, 0)[3] == Approx(1.0 / 25));
    CHECK(similarityRow(graph, 0)[7] == 0);
}

TEST_CASE("The most similar nodes are the top of the whole row") {
    const Adjacency graph = test::adjacencyOf(120, test::randomPairs(120, 150, 3));
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        const std::vector<double> row = similarityRow(graph, v);
        std::vector<NodeId> due;
        for (Vertex u = 0; u < row.size(); ++u) {
            if (u != v && row[u] > 0) due.emplace_back(u);
        }
        std::stable_sort(due.begin(), due.end(),
                         [&](NodeId a, NodeId b) { return row[a.index] > row[b.index]; });
        due.resize(std::min<std::size_t>(due.size(), v % 15));
        std::vector<NodeId> found;
        for (const SimilarNode& similar : mostSimilar(graph, NodeId(v), v % 15))
            found.push_back(similar.node);
        REQUIRE(found == due);
    }
}

TEST_CASE("Seeds follow their definition, and k-means leaves nodes where they are most similar") {
    for (int seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        const Adjacency graph = test::adjacencyOf(120, test::plantedPairs(8, 15, 2, seed % 2, seed));
        const ClusterOptions options{.tau = 0.5 * (seed % 4 - 1), .knn = 1 + seed % 3};
        std::multimap<std::uint32_t, Vertex, std::greater<>> byDegree;
        for (Vertex v = 0; v < 120; ++v) {
            if (graph.degree(v) >= seedThreshold(graph, options.tau)) byDegree.emplace(graph.degree(v), v);
        }
        std::set<Vertex> due;
        for (const auto& candidate : byDegree) {
            const auto near = withinHops(graph, candidate.second, options.knn);
            const auto sharesTooMuch = [&](Vertex kept) {
                const auto isNear = [&](Vertex v) { return near.contains(v); };
                return 2 * std::ranges::count_if(withinHops(graph, kept, options.knn), isNear) >=
                       candidate.first;
            };
            if (std::ranges::none_of(due, sharesTooMuch)) due.insert(candidate.second);
        }
        const Hierarchy found = clusterBySimilarity(graph, options);
        CHECK(seedsOf(found) == due);
        CHECK(settledShare(graph, found) >= 0.98);
        CHECK(settledShare(graph, clusterBySimilarity(
                                      graph, {.tau = options.tau, .knn = options.knn, .levels = 1}, {}, 0)) >=
              0.95);
    }
}

TEST_CASE("A limited number of seeds spreads over a large mesh, and its clusters stay compact") {
    const Hierarchy found =
        clusterBySimilarity(test::adjacencyOf(160 * 160, test::gridPairs(160, 160)), {.maxClusters = 200});
    CHECK(seedsOf(found).size() == 200);
    for (const Item cluster : found.entries(LevelId(1))) REQUIRE(found.size(cluster) < 4 * 160 * 160 / 200);
}

TEST_CASE("The top level of similarity is an overview, with many components or one dense core") {
    test::Pairs pairs = test::plantedPairs(12, 40, 4, 2, 1);
    const std::uint32_t count = GENERATE(480, 900);
    for (Vertex v = 480; v < count; v += 2) pairs.emplace_back(v, v + 1);
    const Hierarchy found = clusterBySimilarity(test::adjacencyOf(count, pairs), {});
    const std::vector<Item> top = found.entries(found.topLevel());
    CHECK((top.size() >= 3 && top.size() <= 30));
    for (const Item cluster : top) CHECK(found.size(cluster) <= count / 2);
    if (count == 480) return;
    CHECK(found.tree().gathers(found.topLevel()));
    CHECK(found.size(found.entryOn(found.topLevel(), NodeId(480))) == count - 480);
}

TEST_CASE("No similarity cluster spans two components") {
    for (const test::NamedGraph& odd : test::oddGraphs()) {
        for (const std::uint32_t exactLimit : {kExactNodeLimit, 0U}) {
            CAPTURE(odd.name, exactLimit);
            const Hierarchy found = clusterBySimilarity(odd.adjacency, {}, {}, exactLimit);
            const Partition components = connectedComponents(odd.adjacency);
            CHECK(std::ranges::all_of(found.order(), [&](NodeId node) {
                const NodeId first = found.members(found.entryOn(found.topLevel(), node)).front();
                return components.partOf[node.index] == components.partOf[first.index];
            }));
        }
    }
}

}  // namespace strata::similarity_test
