#include "cluster/community/community.hpp"

#include <tbb/task_arena.h>

#include <algorithm>

#include "graph/traversal.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::community_test {
namespace {

using namespace test;

Partition levelPartition(const Hierarchy& hierarchy, LevelId level) {
    Partition partition{std::vector<std::uint32_t>(hierarchy.nodeCount())};
    for (const Item entry : hierarchy.entries(level)) {
        for (const NodeId node : hierarchy.members(entry)) partition.partOf[node.index] = partition.partCount;
        ++partition.partCount;
    }
    return partition;
}

/// The level of highest modularity.
Partition optimum(const Adjacency& graph, const Hierarchy& hierarchy, double resolution = 1) {
    Partition best = levelPartition(hierarchy, LevelId(0));
    for (LevelId level(1); level <= hierarchy.rootLevel(); ++level.index) {
        const Partition next = levelPartition(hierarchy, level);
        if (modularity(graph, next, resolution) > modularity(graph, best, resolution)) best = next;
    }
    return best;
}

/// Tries every partition that extends the first `fixed` vertices' parts.
double exhaustiveModularity(const Adjacency& graph, Partition partition, Vertex fixed) {
    if (fixed == graph.vertexCount()) return modularity(graph, partition);
    double best = -1;
    for (std::uint32_t part = 0, used = partition.partCount; part <= used; ++part) {
        partition.partOf[fixed] = part;
        partition.partCount = std::max(used, part + 1);
        best = std::max(best, exhaustiveModularity(graph, partition, fixed + 1));
    }
    return best;
}

double topSkew(const Hierarchy& hierarchy) {
    const std::vector<Item> top = hierarchy.entries(hierarchy.topLevel());
    std::uint32_t largest = 0;
    for (const Item entry : top) largest = std::max(largest, hierarchy.size(entry));
    return static_cast<double>(largest) * size32(top) / hierarchy.nodeCount();
}

/// One community of 600 nodes, twelve of 20, and 60 isolated nodes.
Adjacency lopsidedGraph() {
    Pairs pairs = plantedPairs(12, 20, 4, 0, 1);
    for (const auto& [a, b] : randomPairs(600, 1500, 2)) pairs.emplace_back(240 + a, 240 + b);
    for (Vertex group = 0; group < 12; ++group) pairs.emplace_back(group * 20, 240 + group);
    return adjacencyOf(900, pairs);
}

TEST_CASE("Communities reach the exhaustive optimum on tiny graphs") {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        const Adjacency graph = adjacencyOf(8, randomPairs(8, 12, seed));
        const double best = exhaustiveModularity(graph, {std::vector<std::uint32_t>(8)}, 0);
        CHECK(modularity(graph, optimum(graph, clusterByCommunity(graph, {}))) == Approx(best).margin(1e-6));
    }
}

TEST_CASE("Planted communities are found, each as one cluster") {
    const Adjacency graph = adjacencyOf(8000, plantedPairs(40, 200, 8, 1, 3));
    const Partition found = optimum(graph, clusterByCommunity(graph, {}));
    REQUIRE(found.partCount == 40);
    for (Vertex v = 0; v < 8000; ++v) REQUIRE(found.partOf[v] == found.partOf[v - v % 200]);
}

TEST_CASE("Weights decide the communities") {
    std::vector<Edge> ring;
    for (Vertex v = 0; v < 12; ++v)
        ring.push_back({NodeId(v), NodeId((v + 1) % 12), v % 4 == 0 ? 0.0F : 5.0F});
    const Adjacency graph = undirectedAdjacency(12, ring);
    CHECK(optimum(graph, clusterByCommunity(graph, {})).partOf ==
          std::vector<std::uint32_t>{0, 1, 1, 1, 1, 2, 2, 2, 2, 0, 0, 0});
}

TEST_CASE("Communities are connected, and a higher resolution gives more") {
    const Adjacency graph = adjacencyOf(3000, randomPairs(3000, 5000, 4));
    std::uint32_t before = 0;
    for (const double resolution : {0.3, 1.0, 4.0}) {
        const Partition found =
            levelPartition(clusterByCommunity(graph, {.resolution = resolution, .levels = 1}), LevelId(1));
        const PartMembers members(found);
        for (std::uint32_t part = 0; part < found.partCount; ++part) {
            REQUIRE(connectedComponents(inducedSubgraph(graph, members[part])).partCount == 1);
        }
        CHECK(found.partCount > std::exchange(before, found.partCount));
    }
}

TEST_CASE("The fan-out bounds the top level and, loosely, every cluster of a mesh") {
    const Adjacency graph = adjacencyOf(6400, gridPairs(80, 80));
    for (const int fanOut : {2, 5, 12, 30}) {
        const Hierarchy hierarchy = clusterByCommunity(graph, {.fanOut = fanOut, .levels = 20});
        const std::size_t top = hierarchy.entries(hierarchy.topLevel()).size();
        CHECK((top >= 2 && std::cmp_less_equal(top, fanOut)));
        for (const ClusterId cluster : hierarchy.clusters()) {
            REQUIRE(std::ssize(hierarchy.children(cluster)) <= 3 * fanOut + 2);
        }
    }
}

TEST_CASE("When the optimum is one community, its parts are the top level") {
    const Adjacency graph = adjacencyOf(100, randomPairs(100, 500, 6));
    const Hierarchy hierarchy = clusterByCommunity(graph, {.resolution = 0.01, .fanOut = 6});
    const std::size_t top = hierarchy.entries(hierarchy.topLevel()).size();
    CHECK((top >= 2 && top <= 6));
}

TEST_CASE("A cluster without structure is not split") {
    Pairs pairs{{0, 100}};
    for (Vertex v = 0; v < 200; ++v) {
        for (Vertex u = v - v % 100; u < v; ++u) pairs.emplace_back(u, v);
    }
    CHECK(clusterByCommunity(adjacencyOf(200, pairs), {.fanOut = 5}).clusterCount() == 3);
}

TEST_CASE("Crumbs do not flood the top level, and balance evens it out") {
    const Adjacency graph = lopsidedGraph();
    const Hierarchy plain = clusterByCommunity(graph, {.resolution = 0.3});
    CHECK(plain.entries(plain.topLevel()).size() <= 12);
    CHECK(topSkew(plain) > 4);
    for (const int levels : {1, 2, 6}) {
        CHECK(topSkew(clusterByCommunity(graph, {.resolution = 0.3, .balance = 1, .levels = levels})) <= 2);
    }
}

TEST_CASE("Communities keep their bounds on odd graphs") {
    for (const auto& [name, graph] : oddGraphs()) {
        for (const int levels : {1, 2, 1000}) {
            for (const double balance : {0.0, 1.0}) {
                INFO(name << ", " << levels << " levels, balance " << balance);
                const Hierarchy found =
                    clusterByCommunity(graph, {.fanOut = 4, .balance = balance, .levels = levels});
                CHECK(found.nodeCount() == graph.vertexCount());
                CHECK(std::cmp_less_equal(found.topLevel().index, levels));
                if (found.topLevel() == LevelId(0)) continue;
                if (levels > 1) CHECK(found.entries(found.topLevel()).size() <= 4);
                if (balance > 0) CHECK(topSkew(found) <= 2);
            }
        }
    }
}

TEST_CASE("Communities do not depend on the thread count, and can be cancelled") {
    const Adjacency graph = adjacencyOf(20000, plantedPairs(50, 400, 2, 1, 5));
    const auto treeOn = [&](int threads) {
        return tbb::task_arena(threads).execute([&] { return clusterByCommunity(graph, {}).tree(); });
    };
    CHECK(treeOn(1) == treeOn(2));

    std::stop_source stop;
    stop.request_stop();
    CHECK_THROWS_AS(clusterByCommunity(graph, {}, {stop.get_token()}), Cancelled);
}

}  // namespace
}  // namespace strata::community_test
