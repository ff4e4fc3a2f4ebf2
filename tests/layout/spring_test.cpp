#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>

#include "base/random.hpp"
#include "graph/traversal.hpp"
#include "layout/layouts.hpp"
#include "layout/repair.hpp"
#include "layout/spring/repulsion.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::spring_test {
namespace {

using namespace test;

constexpr std::uint32_t kWidth = 60;
constexpr std::uint32_t kHeight = 40;

LayoutInput inputOf(Adjacency graph, std::uint64_t treeSeed = 1) {
    const std::uint32_t count = graph.vertexCount();
    return {levelsOf(std::move(graph), randomHierarchy(count, 3, treeSeed))};
}

LayoutInput gridInput(std::uint64_t treeSeed = 1) {
    return inputOf(adjacencyOf(kWidth * kHeight, gridPairs(kWidth, kHeight)), treeSeed);
}

/// The share of the grid's squares that are turned over.
double foldedShare(std::span<const Point> at) {
    int clockwise = 0;
    int count = 0;
    for (std::uint32_t v = 0; v + kWidth < at.size(); ++v) {
        if (v % kWidth == kWidth - 1) continue;
        clockwise += cross(at[v + 1] - at[v], at[v + kWidth] - at[v]) < 0 ? 1 : 0;
        ++count;
    }
    return static_cast<double>(std::min(clockwise, count - clockwise)) / count;
}

void checkWhole(const Hierarchy& hierarchy, const Placement& placement) {
    REQUIRE(placement.positions.nodes.size() == hierarchy.nodeCount());
    REQUIRE(placement.regions[hierarchy.root()].size() >= 3);
    for (const ClusterId cluster : hierarchy.clusters()) {
        REQUIRE(std::ranges::all_of(hierarchy.members(cluster), [&](NodeId node) {
            const Point at = placement.positions[node];
            return std::isfinite(at.x + at.y) && contains(placement.regions[cluster], at);
        }));
    }
}

TEST_CASE("The tree's repulsion is close to the sum over all pairs") {
    Random random(1);
    std::vector<Point> points(1003);
    std::vector<float> charges(points.size());
    for (Point& point : points) point = {random.unit() * random.unit(), random.unit()};
    for (float& charge : charges) charge = 1 + random.unit();

    spring::Repulsion repulsion;
    repulsion.rebuild(points, {});
    for (const spring::Model model : {spring::Model::Unfolding, spring::Model::Spacing}) {
        std::vector<spring::Force> forces(points.size());
        const double work = repulsion.compute(points, charges, {model, 1e-6F}, forces, {});
        double exactWork = 0;
        double error = 0;
        for (std::size_t a = 0; a < points.size(); ++a) {
            Point exact(0);
            for (std::size_t b = 0; b < points.size(); ++b) {
                if (a == b) continue;
                const float distance = glm::distance(points[a], points[b]);
                const float push =
                    charges[a] * charges[b] / distance / (model == spring::Model::Spacing ? distance : 1);
                exact += push / distance * (points[a] - points[b]);
                exactWork += push * distance / 2;
            }
            error += glm::distance(forces[a].vector, exact) / glm::length(exact);
        }
        CHECK(error / size32(points) < 0.1);
        CHECK(work == Approx(exactWork).epsilon(0.03));
    }
}

TEST_CASE("Springs unfold a grid, the same at any thread count") {
    const auto layOut = [](int threads) {
        return tbb::task_arena(threads).execute([] { return settle(*springLayout(gridInput())); });
    };
    const Placement placement = layOut(1);
    CHECK(foldedShare(placement.positions.nodes) < 0.005);
    CHECK(placement == layOut(2));
}

TEST_CASE("Springs place odd graphs within the unit disc, no two nodes together") {
    for (const auto& [name, graph] : oddGraphs()) {
        INFO(name);
        const LayoutInput input = inputOf(graph);
        const Placement placement = settle(*springLayout(input));
        checkWhole(input.levels->hierarchy(), placement);
        const std::span<const Point> at = placement.positions.nodes;
        for (std::size_t v = 0; v < at.size(); ++v) {
            REQUIRE(glm::length(at[v]) <= 1.001F);
            REQUIRE(std::ranges::count(at, at[v]) == 1);
        }
        if (at.empty()) continue;
        const Point target(0.9F, -0.7F);
        const Placement dragged =
            settle(*pinnedSpringLayout({input.levels, {}, placement.positions.nodes}, {{NodeId(0), target}}));
        checkWhole(input.levels->hierarchy(), dragged);
        CHECK(dragged.positions[NodeId(0)] == target);
    }
}

TEST_CASE("Springs keep components apart") {
    const LayoutInput input = inputOf(adjacencyOf(400, randomPairs(400, 260, 3)));
    const Placement placement = settle(*springLayout(input));
    const Partition components = connectedComponents(input.levels->graph());
    std::vector<std::vector<Point>> points(components.partCount);
    for (Vertex v = 0; v < 400; ++v) points[components.partOf[v]].push_back(placement.positions[NodeId(v)]);
    for (std::uint32_t part = 0; part < components.partCount; ++part) {
        const Polygon hull = convexHull(points[part]);
        for (Vertex v = 0; v < 400; ++v) {
            if (components.partOf[v] != part) REQUIRE_FALSE(contains(hull, placement.positions[NodeId(v)]));
        }
    }
}

TEST_CASE("Springs pack the components of a cluster together, in a picture that they keep as well") {
    // A mesh, and 120 couples that are dealt to four clusters in turn.
    Pairs pairs = gridPairs(10, 10);
    Partition clusters{std::vector<std::uint32_t>(340, 4), 5};
    for (Vertex v = 100; v < 340; v += 2) {
        pairs.emplace_back(v, v + 1);
        clusters.partOf[v] = clusters.partOf[v + 1] = v / 2 % 4;
    }
    const Adjacency graph = adjacencyOf(340, pairs);
    const Hierarchy hierarchy(treeFromPartitions(340, {&clusters, 1}, LoneChild::Keep));
    LayoutInput input{levelsOf(graph, hierarchy)};
    for (const bool kept : {false, true}) {
        if (kept) input.previous = settle(*springLayout(inputOf(graph))).positions.nodes;
        const Placement placement = settle(*springLayout(input));
        for (const Item top : hierarchy.children(hierarchy.root())) {
            CHECK(std::ranges::all_of(hierarchy.order(), [&](NodeId node) {
                return contains(placement.regions[top.cluster()], placement.positions[node]) ==
                       hierarchy.contains(top, node);
            }));
        }
    }
}

TEST_CASE("Heavy springs are shorter, whatever the unit of the weights") {
    for (const float unit : {1e-20F, 1.0F, 1e20F}) {
        std::vector<Edge> ring;
        for (Vertex v = 0; v < 40; ++v)
            ring.push_back({NodeId(v), NodeId((v + 1) % 40), v % 2 == 0 ? 10 * unit : unit});
        const auto at = settle(*springLayout(inputOf(undirectedAdjacency(40, ring)))).positions.nodes;
        float heavy = 0;
        float light = 0;
        for (const Edge& edge : ring)
            (edge.weight > unit ? heavy : light) += glm::distance(at[edge.source], at[edge.target]);
        CHECK(heavy < 0.6F * light);
    }
}

TEST_CASE("The plane is flattened around a wide picture") {
    const Placement placement = settle(*springLayout(inputOf(adjacencyOf(300, gridPairs(30, 10)))));
    Box plane;
    for (const Polygon& region : placement.regions)
        std::ranges::for_each(region, [&](Point p) { plane.add(p); });
    CHECK(plane.size().x > 1.5F * plane.size().y);
}

TEST_CASE("A large spring layout can be shown after each of its steps") {
    const std::uint32_t count = 150 * 150;
    const LayoutInput input{levelsOf(adjacencyOf(count, gridPairs(150, 150)), randomHierarchy(count, 0, 1))};
    const auto layout = springLayout(input);
    int steps = 1;
    for (; layout->step({}); ++steps) checkWhole(input.levels->hierarchy(), layout->placement());
    CHECK(steps > 1);
    CHECK(layout->placement() == settle(*springLayout(input)));
}

TEST_CASE("Springs keep a settled picture, and untangle another the same way up") {
    LayoutInput input = gridInput(2);
    input.previous = settle(*springLayout(gridInput())).positions.nodes;
    CHECK(settle(*springLayout(input)).positions.nodes == input.previous);

    Random random(4);
    for (Point& at : input.previous) at = Point(at.y, at.x) + 0.3F * Point(random.unit(), random.unit());
    const Placement placement = settle(*springLayout(input));
    CHECK(foldedShare(placement.positions.nodes) < 0.005);
    for (const NodeId node : input.previous.ids()) {
        REQUIRE(glm::distance(placement.positions[node], input.previous[node]) < 0.5F);
    }
}

TEST_CASE("Under springs a new group encloses only its members, by either remedy") {
    const auto levels = test::levelsOf(test::adjacencyOf(400, test::gridPairs(20, 20)),
                                       Hierarchy(treeFromPartitions(400, {}, LoneChild::Keep)));
    const Placement before = settle(*springLayout({levels}));
    const Edit edit{EditKind::Group, {NodeId(45), NodeId(52), NodeId(210), NodeId(333)}};
    const EditResult edited = applyEdit(*levels, edit);
    const Overlap overlap = GENERATE(Overlap::Scale, Overlap::Push);
    const Placement after =
        repairPlacement(*levels, before, edit, edited,
                        {.overlap = overlap, .shape = RegionShape::Hulls, .nodesMayMove = true});
    int moved = 0;
    for (const NodeId node : after.positions.nodes.ids()) {
        const bool isMember = std::ranges::count(edit.items, Item(node)) > 0;
        REQUIRE(contains(after.regions[edited.result[0].cluster()], after.positions[node]) == isMember);
        moved += !isMember && after.positions[node] != before.positions[node] ? 1 : 0;
    }
    CHECK((overlap == Overlap::Scale ? moved == 0 : moved > 0 && moved < 100));
}

TEST_CASE("A dragged node takes its neighbours along, and leaves the far ones") {
    LayoutInput input = gridInput();
    const Placement before = settle(*springLayout(input));
    const NodeId held(kWidth * kHeight / 2 + 10);
    const NodeId neighbour(held.index + 1);
    const NodeId far(kWidth - 1);

    Placement shown = before;
    Point target = before.positions[held];
    for (int move = 0; move < 10; ++move) {
        target.y += 0.02F;
        input.previous = shown.positions.nodes;
        const auto layout = pinnedSpringLayout(input, {{held, target}}, &shown);
        layout->step({});
        REQUIRE(layout->placement().positions[held] == target);
        shown = settle(*layout);
    }
    checkWhole(input.levels->hierarchy(), shown);
    CHECK(shown.positions[held] == target);
    CHECK(shown.positions[neighbour].y > before.positions[neighbour].y + 0.1F);
    CHECK(shown.positions[far] == before.positions[far]);
    CHECK(shown == settle(*pinnedSpringLayout(input, {{held, target}})));
}

}  // namespace
}  // namespace strata::spring_test
