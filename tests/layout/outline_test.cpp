#include <algorithm>

#include "base/random.hpp"
#include "cluster/community/community.hpp"
#include "cluster/focus/focus.hpp"
#include "geometry/hull.hpp"
#include "graph/traversal.hpp"
#include "hierarchy/levels/outline_tree.hpp"
#include "layout/layouts.hpp"
#include "layout/outline/crossings.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::outline_test {

int crossings(const CutGraph& top, const Placement& placement) {
    std::vector<std::pair<Point, Point>> edges;
    for (Vertex v = 0; v < top.size(); ++v) {
        for (const Arc arc : top.links[v]) {
            if (arc.to > v)
                edges.emplace_back(placement.positions[top.entries[v]],
                                   placement.positions[top.entries[arc.to]]);
        }
    }
    const auto straddles = [](std::pair<Point, Point> line, std::pair<Point, Point> ends) {
        const Point along = line.second - line.first;
        const bool adjacent = ends.first == line.second || ends.second == line.second;
        return !adjacent &&
               double{cross(along, ends.first - line.first)} * cross(along, ends.second - line.first) < 0;
    };
    int count = 0;
    for (std::size_t a = 0; a < edges.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b)
            count += straddles(edges[a], edges[b]) && straddles(edges[b], edges[a]);
    }
    return count;
}

bool regionsHoldJustTheirMembers(const Hierarchy& hierarchy, const Placement& placement) {
    return std::ranges::all_of(hierarchy.topDown(), [&](ClusterId cluster) {
        const Polygon& region = placement.regions[cluster];
        return contains(region, placement.positions[cluster]) &&
               std::ranges::all_of(hierarchy.order(), [&](NodeId node) {
                   return contains(region, placement.positions[node]) == hierarchy.contains(cluster, node);
               });
    });
}

/// A random tree, from bushy to stringy, with some edges that close cycles and some nodes left out.
Adjacency treeWithCycles(std::uint64_t seed) {
    Random random(seed);
    const std::uint32_t count = 20 + random.below(500);
    test::Pairs pairs =
        test::randomPairs(count, seed % 3 == 0 ? random.below(8) : count * random.below(4) / 5, seed);
    const std::uint32_t reach = 2U << random.below(10);
    for (Vertex v = 1; v < count; ++v) {
        const Vertex parent =
            seed % 3 == 0 ? random.below(random.below(v) + 1) : v - 1 - random.below(std::min(v, reach));
        if (random.below(60) > 0) pairs.emplace_back(v, parent);
    }
    return test::adjacencyOf(count, pairs);
}

TEST_CASE("The outline tree has no crossings, keeps to its guides and nests its clusters") {
    int withColumns = 0;
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        const Adjacency graph = treeWithCycles(seed);
        const NodeId focus(seed % 3 == 0 ? 0 : seed % 20);
        const auto levels = test::levelsOf(graph, clusterByFocus(graph, focus));
        const Hierarchy& hierarchy = levels->hierarchy();
        const Placement placement = settle(*outlineLayout({levels}));
        REQUIRE(crossings(*levels->cutGraph(hierarchy.topLevel()), placement) == 0);
        REQUIRE(regionsHoldJustTheirMembers(hierarchy, placement));
        if (!placement.hasColumns()) REQUIRE(glm::length(placement.positions[focus]) < 1e-5F);
        withColumns += placement.hasColumns() ? 1 : 0;
        for (const Item entry : hierarchy.entries(hierarchy.topLevel())) {
            const std::size_t pathNodes =
                shortestPath(graph, focus.index, hierarchy.members(entry).front().index).size();
            if (placement.hasColumns() && pathNodes > 0) {
                REQUIRE(placement.positions[entry].x > placement.guides.at(pathNodes - 1));
                REQUIRE(placement.positions[entry].x < placement.guides.at(pathNodes));
                continue;
            }
            if (pathNodes == 0) {
                // No guide may suggest a distance for what the focus cannot reach.
                const Point at = placement.positions[entry];
                if (!placement.guides.empty())
                    REQUIRE((placement.hasColumns() ? at.x : glm::length(at)) > placement.guides.back());
            }
            if (pathNodes < 2) continue;
            const float radius = glm::length(placement.positions[entry]);
            REQUIRE(radius < placement.guides.at(pathNodes - 2) + 1e-5F);
            REQUIRE(radius > (pathNodes > 2 ? placement.guides[pathNodes - 3] : 0));
        }
    }
    CHECK(withColumns > 5);
    CHECK(withColumns < 55);
}

TEST_CASE("Swapping siblings takes the twists out of a ladder") {
    const Adjacency ladder = test::adjacencyOf(6, {{0, 2}, {1, 3}, {2, 4}, {3, 5}});
    const auto levels = test::levelsOf(
        ladder,
        Hierarchy(treeFromPartitions(6, std::vector<Partition>{{{0, 0, 1, 1, 2, 2}, 3}}, LoneChild::Keep)));
    Placement placement;
    placement.positions.nodes = {{0, 0}, {0, 1}, {1, 1}, {1, 0}, {2, 0}, {2, 1}};
    outline::reduceCrossings(*levels, placement, {});
    for (const std::uint32_t node : {2, 4})
        CHECK(placement.positions[NodeId(node)] == Point(node / 2, placement.positions[NodeId(0)].y));
}

TEST_CASE("The outline tree lists each entry under the one before it, the heaviest branch first") {
    const Adjacency graph = test::adjacencyOf(7, {{0, 1}, {0, 2}, {2, 3}, {4, 5}, {5, 6}});
    const auto levels = test::levelsOf(graph, clusterByFocus(graph, NodeId(0), 6));
    const OutlineTree tree(*levels);
    CHECK(tree.starts() == std::vector<Item>{levels->hierarchy().parent(NodeId(0)), NodeId(5)});
    CHECK(std::ranges::equal(tree.branchesOf(tree.starts()[0]), std::vector<Item>{NodeId(2), NodeId(1)}));
    CHECK(std::ranges::equal(tree.branchesOf(NodeId(2)), std::vector<Item>{NodeId(3)}));
}

TEST_CASE("The outline layout takes any graph under any hierarchy") {
    std::vector<test::NamedGraph> graphs = test::oddGraphs();
    graphs.push_back({"planted", test::adjacencyOf(600, test::plantedPairs(20, 30, 4, 1, 1))});
    for (const test::NamedGraph& named : graphs) {
        const Adjacency& graph = named.adjacency;
        for (const Hierarchy& hierarchy : {clusterByFocus(graph, {}), clusterByCommunity(graph, {}),
                                           test::randomHierarchy(graph.vertexCount(), 4, 1)}) {
            CAPTURE(named.name, hierarchy.clusterCount());
            CHECK(regionsHoldJustTheirMembers(hierarchy,
                                              settle(*outlineLayout({test::levelsOf(graph, hierarchy)}))));
        }
    }
}

TEST_CASE("Giant meta-nodes fill much of the plane, and their leaves do not crowd them") {
    // Two layers of 400 nodes that are each one meta-node, and 100 leaves on the second.
    test::Pairs pairs;
    for (Vertex v = 1; v <= 400; ++v) {
        pairs.insert(pairs.end(), {{0, v}, {v, v % 400 + 1}, {v, 400 + v}, {400 + v, 401 + v % 400}});
        if (v <= 100) pairs.emplace_back(400 + v, 800 + v);
    }
    const Adjacency graph = test::adjacencyOf(901, pairs);
    const auto levels = test::levelsOf(graph, clusterByFocus(graph, {}));
    const Hierarchy& hierarchy = levels->hierarchy();
    const Placement placement = settle(*outlineLayout({levels}));
    for (const NodeId member : {NodeId(1), NodeId(401)}) {
        const ClusterId giant = hierarchy.entryOn(hierarchy.topLevel(), member).cluster();
        CHECK(area(placement.regions[giant]) > 0.3F * area(placement.regions[hierarchy.root()]));
    }
}

TEST_CASE("The MDS layout can pack a cluster's small components beside the large one") {
    test::Pairs pairs = test::gridPairs(20, 20);
    Partition halves{std::vector<std::uint32_t>(400, 0), 2};
    for (Vertex v = 400; v < 600; v += 2) pairs.emplace_back(v, v + 1);
    halves.partOf.resize(600, 1);
    const Adjacency graph = test::adjacencyOf(600, pairs);
    const Hierarchy hierarchy(treeFromPartitions(600, std::vector{halves}, LoneChild::Keep));
    const Placement placement = settle(
        *mdsLayout({test::levelsOf(graph, hierarchy)},
                   std::make_shared<const Embedding>(embed(graph, Distance::Log)), Packing::ByCluster));
    const Polygon& small = placement.regions[hierarchy.parent(NodeId(400))];
    for (const NodeId node : IdRange<NodeId>(400)) REQUIRE_FALSE(contains(small, placement.positions[node]));
}

TEST_CASE("The MDS layout keeps the embedding, draws twins apart and nests its hulls") {
    test::Pairs pairs = test::plantedPairs(6, 20, 3, 1, 2);
    for (Vertex leaf = 120; leaf < 130; ++leaf) pairs.emplace_back(0, leaf);
    const Adjacency graph = test::adjacencyOf(130, pairs);
    const auto embedding = std::make_shared<const Embedding>(embed(graph, Distance::Log));
    const Hierarchy hierarchy = test::randomHierarchy(130, 5, 3);
    const Placement placement =
        settle(*mdsLayout({test::levelsOf(graph, hierarchy)}, embedding, Packing::AsEmbedded));

    for (const NodeId node : embedding->ids())
        REQUIRE(placement.positions[node] == Point((*embedding)[node]));
    CHECK(glm::distance(placement.positions[NodeId(120)], placement.positions[NodeId(121)]) < 1e-6F);
    for (Vertex leaf = 121; leaf < 130; ++leaf)
        CHECK(glm::distance(placement.drawnAt(NodeId(120)), placement.drawnAt(NodeId(leaf))) > 5e-3F);
    for (const ClusterId cluster : hierarchy.clusters()) {
        Point sum(0);
        for (const NodeId node : hierarchy.members(cluster)) {
            REQUIRE(contains(placement.regions[cluster], placement.drawnAt(node)));
            sum += placement.positions[node];
        }
        CHECK(glm::distance(sum / static_cast<float>(hierarchy.size(cluster)), placement.positions[cluster]) <
              1e-5F);
    }
}

TEST_CASE("Hulls of hulls, whose corners fall in line, stay finite and close") {
    Random random(11);
    for (int trial = 0; trial < 3000; ++trial) {
        std::vector<Point> points(3 + random.below(6));
        for (Point& point : points) point = {random.unit(), random.unit()};
        Polygon hull = points;
        for (int level = 1; level <= 5; ++level)
            hull = paddedHull(hull, 0.01F / static_cast<float>(level * level), 20);
        CAPTURE(trial);
        REQUIRE(std::ranges::all_of(hull, [](Point corner) { return glm::length(corner - 0.5F) < 0.8F; }));
        REQUIRE(std::ranges::all_of(points, [&](Point point) { return contains(hull, point); }));
    }
}

TEST_CASE("A padded hull has few corners and holds its points closely") {
    for (const int count : {1, 2, 5, 40, 3000}) {
        for (const float flatness : {1.0F, 0.05F, 0.0F}) {
            CAPTURE(count, flatness);
            Polygon points = regularPolygon(Point(0), 1, count);
            for (Point& point : points) point.y *= flatness;
            const Polygon hull = paddedHull(points, 0.01F, 20);
            CHECK(hull.size() <= 20);
            CHECK(std::ranges::all_of(points, [&](Point point) { return contains(hull, point); }));
            CHECK(std::ranges::all_of(hull, [](Point corner) { return glm::length(corner) < 1.1F; }));
            CHECK(area(hull) < 1.1F * kPi * flatness + 0.05F);
        }
    }
}

}  // namespace strata::outline_test
