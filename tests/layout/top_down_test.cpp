#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "geometry/convex.hpp"
#include "layout/layouts.hpp"
#include "layout/repair.hpp"
#include "layout/top_down/children.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"
#include "support/random_edits.hpp"

namespace strata::top_down_test {
namespace {

using SharedLevels = std::shared_ptr<const Levels>;

struct Kind {
    std::unique_ptr<Layout> (*make)(LayoutInput);
    RegionShape shape;

    [[nodiscard]] Placement of(const SharedLevels& levels) const { return settle(*make({levels})); }
};
constexpr Kind kNested{nestedLayout, RegionShape::Cells};
constexpr Kind kCircular{circularLayout, RegionShape::Sectors};
constexpr Kind kEnclosure{enclosureLayout, RegionShape::Rectangles};

/// What is wrong with a placement; empty if nothing is.
std::string flawIn(const Hierarchy& hierarchy, const Placement& placement, RegionShape shape) {
    std::set<std::pair<float, float>> taken;
    for (const Point point : placement.positions.nodes) {
        if (!std::isfinite(point.x + point.y)) return "a position is not finite";
        if (!taken.emplace(point.x, point.y).second) return "two nodes share a position";
    }
    for (const ClusterId cluster : hierarchy.clusters()) {
        const Polygon& region = placement.regions[cluster];
        const Box box = boundsOf(region);
        if (!contains(region, placement.positions[cluster])) return "a cluster is outside its region";
        if (shape == RegionShape::Rectangles && area(region) < 0.999F * box.size().x * box.size().y) {
            return "a region is no rectangle";
        }
        for (const NodeId node : hierarchy.order()) {
            const Point point = placement.positions[node];
            const bool inside = box.contains(point) && contains(region, point);
            if (inside == hierarchy.contains(cluster, node)) continue;
            return inside ? "a region holds a stranger" : "a region misses a member";
        }
    }
    return {};
}

/// Node v is in the cluster v / size.
Partition runsOf(std::uint32_t count, std::uint32_t size) {
    Partition runs{std::vector<std::uint32_t>(count), (count + size - 1) / size};
    for (std::uint32_t v = 0; v < count; ++v) runs.partOf[v] = v / size;
    return runs;
}

SharedLevels levelsFrom(std::uint32_t count, const test::Pairs& pairs,
                        const std::vector<Partition>& partitions) {
    return test::levelsOf(test::adjacencyOf(count, pairs),
                          Hierarchy(treeFromPartitions(count, partitions, LoneChild::Keep)));
}

SharedLevels plantedLevels() {
    return levelsFrom(480, test::plantedPairs(24, 20, 3, 1, 1), {runsOf(480, 20), runsOf(24, 6)});
}

float meanDistance(const IdVector<NodeId, Point>& a, const IdVector<NodeId, Point>& b) {
    float sum = 0;
    for (const NodeId node : a.ids()) sum += glm::distance(a[node], b[node]);
    return sum / static_cast<float>(a.size());
}

TEST_CASE("every region holds its members and no stranger, in odd graphs and uneven trees") {
    for (const test::NamedGraph& graph : test::oddGraphs()) {
        for (const int levelCount : {0, 1, 4}) {
            const auto levels = test::levelsOf(
                graph.adjacency, test::randomHierarchy(graph.adjacency.vertexCount(), levelCount, 3));
            for (const Kind kind : {kNested, kCircular, kEnclosure}) {
                CAPTURE(graph.name, levelCount, kind.shape);
                CHECK(flawIn(levels->hierarchy(), kind.of(levels), kind.shape).empty());
            }
        }
    }
}

TEST_CASE("a ring of hundreds of children is wide, and leaves the middle free") {
    const SharedLevels levels = levelsFrom(2400, test::gridPairs(60, 40), {runsOf(2400, 4)});
    const Placement placement = kCircular.of(levels);
    float covered = 0;
    for (const Item child : levels->hierarchy().children(levels->hierarchy().root())) {
        covered += area(placement.regions[child.cluster()]);
        CHECK(glm::length(placement.positions[child]) > 0.5F);
    }
    CHECK(covered > 0.25F * kPi);
    CHECK(flawIn(levels->hierarchy(), placement, kCircular.shape).empty());
}

TEST_CASE("regions hold in very wide and very deep trees") {
    // Each level of the chain gives its cluster one more node.
    Tree chain;
    for (std::uint32_t level = 1; level <= 1000; ++level) {
        chain.parent.nodes.add(
            chain.addCluster(LevelId(level), level < 1000 ? ClusterId(level) : ClusterId()));
    }
    const std::vector<SharedLevels> cases{
        test::levelsOf(test::adjacencyOf(1000, test::gridPairs(1000, 1)), Hierarchy(chain)),
        levelsFrom(2400, test::gridPairs(60, 40), {runsOf(2400, 2)}),
        levelsFrom(20000, test::gridPairs(200, 100), {runsOf(20000, 19999), runsOf(2, 1)})};
    for (const SharedLevels& levels : cases) {
        for (const Kind kind : {kNested, kCircular, kEnclosure}) {
            CAPTURE(levels->hierarchy().clusterCount(), kind.shape);
            const std::string flaw = flawIn(levels->hierarchy(), kind.of(levels), kind.shape);
            CHECK_THAT(flaw, Catch::Matchers::Equals(""));
        }
    }
}

TEST_CASE("nested cells are round, with areas that follow their members") {
    Partition uneven{{}, 12};
    for (std::uint32_t part = 0; part < 12; ++part)
        uneven.partOf.insert(uneven.partOf.end(), 10 + 8 * part, part);
    const std::uint32_t count = size32(uneven.partOf);
    const auto levels = levelsFrom(count, test::randomPairs(count, 1500, 2), {uneven});
    const Placement placement = kNested.of(levels);
    float total = 0;
    for (const ClusterId cluster : IdRange<ClusterId>(12)) total += area(placement.regions[cluster]);
    CHECK(total > 0.75F * kPi);
    for (const ClusterId cluster : IdRange<ClusterId>(12)) {
        const Polygon& cell = placement.regions[cluster];
        CHECK(area(cell) / total == Approx(levels->hierarchy().size(cluster) / double(count)).epsilon(0.12));
        CHECK(kPi * std::pow(thickness(cell), 2.0F) > 0.55F * area(cell));
    }
}

TEST_CASE("a cluster of many small components leaves most of the map to the main one") {
    test::Pairs pairs = test::gridPairs(10, 10);
    for (Vertex v = 100; v < 500; v += 2) pairs.emplace_back(v, v + 1);
    Partition halves{std::vector<std::uint32_t>(100, 0), 2};
    halves.partOf.resize(500, 1);
    const Placement placement = kNested.of(levelsFrom(500, pairs, {halves}));
    CHECK(area(placement.regions[ClusterId(0)]) > area(placement.regions[ClusterId(1)]));
}

TEST_CASE("springs unfold a mesh, however many nodes its one cluster has") {
    for (const std::uint32_t side : {8U, 70U}) {
        const test::Pairs pairs = test::gridPairs(side, side);
        const auto nodes = kNested.of(levelsFrom(side * side, pairs, {})).positions.nodes;
        float length = 0;
        for (const auto& [a, b] : pairs) length += glm::distance(nodes[NodeId(a)], nodes[NodeId(b)]);
        const float spacing = std::sqrt(kPi) / static_cast<float>(side);
        CHECK(length / static_cast<float>(pairs.size()) < (side < 10 ? 1.3F : 2.2F) * spacing);
    }
}

TEST_CASE("the nearest points of a mesh's nodes are mostly their neighbours") {
    Partition blocks{{}, 25};
    for (Vertex v = 0; v < 900; ++v) blocks.partOf.push_back(v / 180 * 5 + v % 30 / 6);
    const auto levels = levelsFrom(900, test::gridPairs(30, 30), {blocks});
    const auto nodes = kNested.of(levels).positions.nodes;
    std::size_t kept = 0;
    for (const NodeId node : nodes.ids()) {
        std::vector<float> distances;
        for (const Point other : nodes) distances.push_back(glm::distance(other, nodes[node]));
        const auto row = levels->graph()[node.index];
        std::ranges::partial_sort(distances, distances.begin() + std::ssize(row) + 1);
        for (const Arc arc : row)
            kept += glm::distance(nodes[NodeId(arc.to)], nodes[node]) <= distances[row.size()] ? 1 : 0;
        // Nodes must not pay for that by crowding.
        REQUIRE(distances[1] > 0.4F * std::sqrt(kPi / 900));
    }
    CHECK(static_cast<double>(kept) / static_cast<double>(levels->graph().arcs.size()) > 0.78);
}

TEST_CASE("the links of a cluster's children are the same from the graph, the nodes and the level below") {
    const auto levels = test::levelsOf(test::adjacencyOf(200, test::randomPairs(200, 900, 5)),
                                       test::randomHierarchy(200, 3, 5));
    const Hierarchy& hierarchy = levels->hierarchy();
    const Polygon region = regularPolygon(Point(0), 1, 8);
    const std::vector<Point> anchors(200, Point(2, 1));
    const float onePull = division::pullTowards(anchors[0], radiusOf(region)).x;
    const auto weightsOf = [&](const division::Siblings& siblings) {
        std::set<std::tuple<Vertex, Vertex, float>> weights;
        for (Vertex v = 0; v < siblings.pulls.size(); ++v) {
            for (const Arc arc : siblings.links[v]) weights.emplace(v, arc.to, arc.weight);
            weights.emplace(v, v, std::round(siblings.pulls[v].x / onePull));
        }
        return weights;
    };
    for (const ClusterId cluster : hierarchy.clusters()) {
        const auto from = [&](std::uint32_t level) {
            return weightsOf(division::linkedChildren(hierarchy, *levels->cutGraph(LevelId(level)), cluster,
                                                      region, anchors));
        };
        CHECK(from(hierarchy.level(cluster).index - 1) == from(0));
        if (division::isLowest(hierarchy, cluster))
            CHECK(weightsOf(division::linkedMembers(hierarchy, levels->graph(), cluster, region, anchors)) ==
                  from(0));
    }
}

TEST_CASE("a dense cluster takes a circle, and a cycle on a circle has no crossing") {
    const auto dense = levelsFrom(30, test::randomPairs(30, 400, 1), {});
    const auto nodes = kNested.of(dense).positions.nodes;
    for (const Point point : nodes)
        CHECK(glm::length(point) == Approx(glm::length(nodes.front())).epsilon(1e-3));

    test::Pairs cycle;
    for (Vertex v = 0; v < 31; ++v) cycle.emplace_back(v, (v + 12) % 31);
    const auto ring = kCircular.of(levelsFrom(31, cycle, {})).positions.nodes;
    const float step = 2 * glm::length(ring.front()) * std::sin(kPi / 31);
    for (const auto& [a, b] : cycle)
        CHECK(glm::distance(ring[NodeId(a)], ring[NodeId(b)]) == Approx(step).epsilon(0.01));
}

TEST_CASE("rectangles follow the weights of Huang and Nguyen") {
    // Six nodes of weight 4 make 1 + 0.5 * 24 = 13, and six of weight 1 make 4.
    LayoutInput input{
        levelsFrom(12, {}, {runsOf(12, 6)}), {.shrink = 0.5}, {}, {4, 4, 4, 4, 4, 4, 1, 1, 1, 1, 1, 1}};
    const Placement placement = settle(*enclosureLayout(std::move(input)));
    CHECK(area(placement.regions[ClusterId(0)]) / area(placement.regions[ClusterId(1)]) ==
          Approx(13.0 / 4).epsilon(0.05));
}

TEST_CASE("after each step every node is in its top cluster's region, and looking changes nothing") {
    const auto levels = plantedLevels();
    const auto layout = nestedLayout({levels});
    int steps = 0;
    for (bool more = true; more; ++steps) {
        more = layout->step({});
        const Placement& placement = layout->placement();
        CHECK(std::ranges::all_of(levels->hierarchy().order(), [&](NodeId node) {
            const ClusterId top = levels->hierarchy().entryOn(LevelId(2), node).cluster();
            return contains(placement.regions[top], placement.positions[node]);
        }));
    }
    CHECK(steps == 3);
    CHECK(layout->placement() == kNested.of(levels));
}

TEST_CASE("nodes keep their rough places") {
    const auto levels = plantedLevels();
    for (const Kind kind : {kNested, kCircular, kEnclosure}) {
        IdVector<NodeId, Point> previous = kind.of(levels).positions.nodes;
        for (Point& point : previous) point = -point;
        CAPTURE(kind.shape);
        CHECK(meanDistance(settle(*kind.make({levels, {}, previous})).positions.nodes, previous) < 0.12F);
    }
}

TEST_CASE("regions hold after random edits, and nothing moves outside the common ancestor") {
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
        const Kind kind = std::array{kNested, kCircular, kEnclosure}[seed % 3];
        const RepairOptions options{seed % 4 == 0 ? Overlap::Push : Overlap::Scale, kind.shape};
        Random random(seed);
        auto levels = test::levelsOf(test::adjacencyOf(90, test::randomPairs(90, 200, seed)),
                                     test::randomHierarchy(90, 3, seed));
        Placement placement = kind.of(levels);
        for (int step = 0; step < 100; ++step) {
            const Hierarchy& before = levels->hierarchy();
            const Edit edit = test::randomEdit(before, random);
            if (!test::isAllowed(before, edit)) continue;
            const EditResult edited = applyEdit(*levels, edit);
            Placement repaired = repairPlacement(*levels, placement, edit, edited, options);
            CAPTURE(seed, step, edit.kind);
            REQUIRE_THAT(flawIn(edited.levels->hierarchy(), repaired, kind.shape),
                         Catch::Matchers::Equals(""));

            const bool inPlace = edit.kind == EditKind::Rename;
            ClusterId ancestor = inPlace ? edit.items[0].cluster() : commonParent(before, edit.items);
            if (edit.kind == EditKind::Move) ancestor = before.commonAncestor(ancestor, edit.target);
            REQUIRE(std::ranges::all_of(before.order(), [&](NodeId node) {
                return before.contains(ancestor, node) ||
                       repaired.positions[node] == placement.positions[node];
            }));
            levels = edited.levels;
            placement = std::move(repaired);
        }
    }
}

TEST_CASE("scale moves only the group, push makes room for it, and among hulls nothing moves") {
    const auto levels = plantedLevels();
    const Edit edit{EditKind::Group, {NodeId(0), NodeId(3), NodeId(7), NodeId(11), NodeId(12), NodeId(18)}};
    const EditResult edited = applyEdit(*levels, edit);
    const ClusterId group = edited.result[0].cluster();
    for (const Kind kind : {kNested, kEnclosure}) {
        const Placement placement = kind.of(levels);
        const auto repaired = [&](Overlap overlap, RegionShape shape) {
            return repairPlacement(*levels, placement, edit, edited, {overlap, shape});
        };
        const Placement scaled = repaired(Overlap::Scale, kind.shape);
        CHECK(std::ranges::all_of(levels->hierarchy().order(), [&](NodeId node) {
            return edited.levels->hierarchy().contains(group, node) ||
                   scaled.positions[node] == placement.positions[node];
        }));
        const Placement pushed = repaired(Overlap::Push, kind.shape);
        CHECK(area(pushed.regions[group]) > 0.22F * area(placement.regions[ClusterId(0)]));
        CHECK(area(pushed.regions[group]) > area(scaled.regions[group]));

        const Placement wrapped = repaired(Overlap::Scale, RegionShape::Hulls);
        CHECK(wrapped.positions.nodes == placement.positions.nodes);
        for (const Item item : edit.items) CHECK(contains(wrapped.regions[group], wrapped.positions[item]));
    }
}

}  // namespace
}  // namespace strata::top_down_test
