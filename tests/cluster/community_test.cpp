#include "cluster/community/community.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <numeric>

#include "base/random.hpp"
#include "cluster/community/leiden.hpp"
#include "cluster/community/parts.hpp"
#include "cluster/community/refinement.hpp"
#include "graph/traversal.hpp"
#include "hierarchy/partitions.hpp"
#include "hierarchy/quality/comparison.hpp"
#include "hierarchy/quality/evidence.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::community_test {
namespace {

using namespace test;

/// Groups of `size` nodes, of which `branching` make a group of the next level, and so on. Each node draws
/// `degrees[i]` edges within its group on level i.
Pairs nestedPairs(std::uint32_t size, const std::vector<std::uint32_t>& branching,
                  const std::vector<double>& degrees) {
    std::uint32_t count = size;
    for (const std::uint32_t factor : branching) count *= factor;
    Random random(7);
    Pairs pairs;
    for (std::size_t level = 0; level < degrees.size();
         size *= level < branching.size() ? branching[level] : 1, ++level) {
        for (int edge = 0; edge < count * degrees[level] / 2; ++edge) {
            const Vertex from = random.below(count);
            pairs.emplace_back(from, from - from % size + random.below(size));
        }
    }
    return pairs;
}

/// How well the best level matches the runs of `size` nodes.
double bestMatch(const Hierarchy& hierarchy, std::uint32_t size) {
    std::vector<std::uint32_t> truth;
    for (Vertex v = 0; v < hierarchy.nodeCount(); ++v) truth.push_back(v / size);
    double best = 0;
    for (LevelId level(1); level < hierarchy.rootLevel(); ++level.index)
        best = std::max(best, comparePartitions(levelPartition(hierarchy, level).partOf, truth).ari);
    return best;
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

TEST_CASE("Among hubs, the modularity is within half a percent of igraph's") {
    // Barabási and Albert's graph: each node links to three ends of earlier edges.
    Random random(1);
    Pairs pairs{{0, 1}};
    for (Vertex v = 2; v < 8000; ++v) {
        const std::uint32_t ends = 2 * size32(pairs);
        for (int edge = 0; edge < 3; ++edge) {
            const std::uint32_t end = random.below(ends);
            pairs.emplace_back(v, end % 2 == 0 ? pairs[end / 2].first : pairs[end / 2].second);
        }
    }
    const Adjacency graph = withUnitWeights(adjacencyOf(8000, pairs));
    REQUIRE(graph.edgeCount() == 23923);
    // The mean of ten runs of igraph 0.10.2's Leiden, with two iterations.
    constexpr double kReference = 0.412;
    // Without spare arcs it is treated as a large graph is.
    CHECK(modularity(graph, community::leiden(graph, 1, 1, {}, 0)) > 0.995 * kReference);
}

TEST_CASE("Every planted level is found, above and below the optimum") {
    using Shape = std::tuple<std::uint32_t, std::vector<std::uint32_t>, std::vector<double>>;
    const auto& [size, branching, degrees] =
        GENERATE(Shape{30, {5, 5, 4}, {8, 4, 2, 0.5}}, Shape{30, {4, 4, 10}, {9, 3, 1.5, 0.5}},
                 Shape{12, {4, 8}, {12, 3, 0.5}}, Shape{24, {4, 4, 4, 4}, {9, 4, 2, 1, 0.3}});
    const std::uint32_t count = std::accumulate(branching.begin(), branching.end(), size, std::multiplies());
    const Hierarchy found =
        clusterByCommunity(withUnitWeights(adjacencyOf(count, nestedPairs(size, branching, degrees))), {});
    CHECK(found.topLevel().index == branching.size());
    std::uint32_t groupSize = size;
    for (const std::uint32_t factor : branching)
        CHECK(bestMatch(found, std::exchange(groupSize, groupSize * factor)) > 0.9);
}

TEST_CASE("No level of a random graph has evidence, and none is inserted") {
    const Adjacency graph = adjacencyOf(1500, randomPairs(1500, GENERATE(3000, 6000, 15000), 2));
    const Hierarchy found = clusterByCommunity(graph, {});
    CHECK(found.topLevel().index == 2);
    for (const Evidence& level : levelEvidence(graph, found)) CHECK(level.score < 1);
}

TEST_CASE("Too few levels lose the weakest, and gathering comes only where children are too many") {
    const Adjacency graph = adjacencyOf(3000, nestedPairs(30, {5, 5, 4}, {8, 4, 2, 0.5}));
    const Hierarchy two = clusterByCommunity(graph, {.levels = 2});
    CHECK((two.topLevel().index == 2 && bestMatch(two, 150) > 0.95 && bestMatch(two, 750) > 0.95));
    CHECK(two.tree().gatheringLevels.empty());

    const Hierarchy flat = clusterByCommunity(adjacencyOf(2800, plantedPairs(70, 40, 6, 1, 1)), {});
    CHECK(flat.tree().gatheringLevels == std::vector{flat.topLevel()});
}

TEST_CASE("Nodes without links are one cluster, and change nothing else") {
    const Pairs pairs = plantedPairs(10, 20, 4, 1, 1);
    const Hierarchy plain = clusterByCommunity(adjacencyOf(200, pairs), {});
    const Hierarchy flooded = clusterByCommunity(adjacencyOf(2200, pairs), {});
    CHECK(flooded.topLevel() == plain.topLevel());
    CHECK(flooded.clusterCount() == plain.clusterCount() + 1);
    CHECK(flooded.size(flooded.parent(NodeId(200))) == 2000);
}

TEST_CASE("Weights decide the communities") {
    std::vector<Edge> ring;
    for (Vertex v = 0; v < 12; ++v)
        ring.push_back({NodeId(v), NodeId((v + 1) % 12), v % 4 == 0 ? 0.0F : 5.0F});
    const Adjacency graph = undirectedAdjacency(12, ring);
    CHECK(optimum(graph, clusterByCommunity(graph, {})).partOf ==
          std::vector<std::uint32_t>{0, 1, 1, 1, 1, 2, 2, 2, 2, 0, 0, 0});
}

TEST_CASE("In the refinement, a vertex that was joined stays, however light the one that joined it") {
    const std::vector<Edge> path{{NodeId(0), NodeId(1), 1e6F}, {NodeId(1), NodeId(2), 1e-3F}};
    const Adjacency graph = undirectedAdjacency(3, path);
    const std::vector<float> volumes = community::strengths(graph);
    const std::vector<Vertex> order{2, 1, 0};
    const Partition pieces = community::refined({graph, volumes, 1e-7F}, order, {{0, 0, 0}, 1}, {});
    CHECK(pieces.partCount == 1);
    CHECK(pieces.partOf == std::vector<std::uint32_t>{0, 0, 0});
}

TEST_CASE("Communities are connected, and a higher resolution gives more") {
    const Adjacency graph = adjacencyOf(3000, randomPairs(3000, 5000, 4));
    std::uint32_t before = 0;
    for (const double resolution : {0.3, 1.0, 4.0}) {
        const Partition found =
            levelPartition(clusterByCommunity(graph, {.resolution = resolution, .levels = 1}), LevelId(1));
        const PartMembers members(found);
        for (std::uint32_t part = 0; part < found.partCount; ++part) {
            if (graph.degree(members[part].front()) == 0) continue;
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
            REQUIRE(std::ssize(hierarchy.children(cluster)) <= 3 * fanOut + 4);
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

TEST_CASE("Tiny clusters do not flood the top level, and balance evens it out") {
    const Adjacency graph = lopsidedGraph();
    const Hierarchy plain = clusterByCommunity(graph, {.resolution = 0.3});
    CHECK(plain.entries(plain.topLevel()).size() <= 12);
    CHECK(topSkew(plain) > 4);
    for (const int levels : {1, 2, 6}) {
        CHECK(topSkew(clusterByCommunity(graph, {.resolution = 0.3, .balance = 1, .levels = levels})) <= 2);
    }
}

TEST_CASE("Balance evens out every level, also around hubs") {
    // Each node links to one of a few hubs, the first of which has half of them.
    Pairs pairs = plantedPairs(20, 50, 3, 1, 1);
    Random random(1);
    for (Vertex v = 1000; v < 3000; ++v) pairs.emplace_back(v, v % 2 == 0 ? 0 : 50 * random.below(20));
    const Adjacency graph = adjacencyOf(3000, pairs);
    const auto skew = [&](double balance, LevelId level) {
        const Hierarchy found = clusterByCommunity(graph, {.balance = balance});
        const Partition parts = levelPartition(found, std::min(level, found.topLevel()));
        return std::ranges::max(partSizes(parts)) * static_cast<double>(parts.partCount) / 3000;
    };
    CHECK(skew(0, LevelId(1)) > 10);
    CHECK(skew(1, LevelId(1)) < 3);
    CHECK(skew(1, LevelId(2)) < 3);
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
    const tbb::global_control moreThanTheCores(tbb::global_control::max_allowed_parallelism, 5);
    const auto treeOn = [&](int threads) {
        return tbb::task_arena(threads).execute([&] { return clusterByCommunity(graph, {}).tree(); });
    };
    const Tree alone = treeOn(1);
    CHECK(alone == treeOn(2));
    CHECK(alone == treeOn(5));

    std::stop_source stop;
    stop.request_stop();
    CHECK_THROWS_AS(clusterByCommunity(graph, {}, {stop.get_token()}), Cancelled);
}

}  // namespace
}  // namespace strata::community_test
