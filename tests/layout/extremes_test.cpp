#include <algorithm>
#include <array>
#include <cmath>

#include "cluster/community/community.hpp"
#include "cluster/focus/focus.hpp"
#include "cluster/given/given.hpp"
#include "cluster/linkage/linkage.hpp"
#include "layout/layouts.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::extremes_test {
namespace {

/// A mesh with some shortcuts, whose edges take the weights in turn.
Adjacency weightedMesh(const std::vector<float>& weights) {
    test::Pairs pairs = test::gridPairs(12, 12);
    std::ranges::copy(test::randomPairs(144, 40, 1), std::back_inserter(pairs));
    std::vector<Edge> edges;
    for (const auto& [a, b] : pairs)
        edges.push_back({NodeId(a), NodeId(b), weights[edges.size() % weights.size()]});
    return undirectedAdjacency(144, edges);
}

std::vector<test::NamedGraph> extremeGraphs() {
    test::Pairs bipartite;
    for (Vertex a = 0; a < 20; ++a) {
        for (Vertex b = 20; b < 70; ++b) bipartite.emplace_back(a, b);
    }
    std::vector<test::NamedGraph> graphs = test::oddGraphs();
    graphs.insert(graphs.end(), {{"bipartite", test::adjacencyOf(70, bipartite)},
                                 {"grid", test::adjacencyOf(300, test::gridPairs(20, 15))},
                                 {"crumbs", test::adjacencyOf(2500, test::randomPairs(2500, 900, 1))},
                                 {"weights of 0", weightedMesh({0})},
                                 {"the least weights", weightedMesh({1e-44F})},
                                 {"the greatest weights", weightedMesh({1e28F})},
                                 {"all those weights", weightedMesh({0, 1e-44F, 1, 1e28F, 1e-20F})}});
    return graphs;
}

Hierarchy groupedByColumn(std::uint32_t nodeCount) {
    Graph graph = test::graphOf(nodeCount, {});
    Attribute& column = graph.nodeAttributes.emplace_back(Attribute{"team"});
    for (std::uint32_t node = 0; node < nodeCount; ++node) column.set(node, std::to_string(node * node % 11));
    return clusterAsGiven(graph, {.by = "team"});
}

/// False for what is not finite, too.
bool allOnTheMap(std::span<const Point> points) {
    return std::ranges::all_of(points, [](Point point) { return glm::length(point) < 2.5F; });
}

TEST_CASE("Every method under every layout puts all of an extreme graph on the plane") {
    for (const test::NamedGraph& named : extremeGraphs()) {
        const Adjacency& graph = named.adjacency;
        const auto embedding = std::make_shared<const Embedding>(embed(graph, Distance::Auto));
        const std::array hierarchies{clusterByCommunity(graph, {}), clusterBySimilarity(graph, {}),
                                     clusterByFocus(graph, {}),
                                     cutDendrogram(agglomerate(*embedding, Linkage::Ward), 8, 6),
                                     groupedByColumn(graph.vertexCount())};
        for (std::size_t method = 0; method < hierarchies.size(); ++method) {
            const Hierarchy& hierarchy = hierarchies[method];
            const LayoutInput input{test::levelsOf(graph, hierarchy)};
            const std::array layouts{nestedLayout(input),    circularLayout(input),
                                     enclosureLayout(input), springLayout(input),
                                     outlineLayout(input),   mdsLayout(input, embedding, Packing::ByCluster)};
            for (std::size_t layout = 0; layout < layouts.size(); ++layout) {
                CAPTURE(named.name, method, layout);
                const Placement placement = settle(*layouts[layout]);
                REQUIRE(placement.positions.nodes.size() == graph.vertexCount());
                CHECK(allOnTheMap(placement.positions.clusters));
                CHECK(std::ranges::all_of(placement.regions, [](const Polygon& region) {
                    return area(region) > 0 && allOnTheMap(region);
                }));
                CHECK(std::ranges::all_of(hierarchy.order(), [&](NodeId node) {
                    const Point at = placement.drawnAt(node);
                    return std::isfinite(at.x + at.y) && contains(placement.regions[hierarchy.root()], at);
                }));
            }
        }
    }
}

}  // namespace
}  // namespace strata::extremes_test
