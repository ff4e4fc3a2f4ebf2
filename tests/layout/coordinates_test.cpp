#include "layout/coordinates/coordinates.hpp"

#include <glm/geometric.hpp>

#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::coordinates_test {
namespace {

Attribute axis(const std::string& name, const std::vector<std::string>& cells) {
    Attribute attribute{name};
    for (std::size_t row = 0; row < cells.size(); ++row) attribute.set(row, cells[row]);
    return attribute;
}

IdVector<NodeId, Point> placed(const Graph& graph, const LayoutOptions& options = {}) {
    GraphCache cache(std::make_shared<const Graph>(graph));
    const auto levels = test::levelsOf(graph.adjacency, test::randomHierarchy(graph.nodeCount(), 1, 1));
    return settle(*coordinatesLayout({levels, options}, cache, {})).positions.nodes;
}

/// Height over width of the line from node 0 to node 1.
float slopeOf(const Graph& graph, const LayoutOptions& options = {}) {
    const auto positions = placed(graph, options);
    const Point step = positions[NodeId(1)] - positions[NodeId(0)];
    return step.y / step.x;
}

}  // namespace

TEST_CASE("Positions come from the flags, else the format, else x and y, else longitude and latitude") {
    Graph graph = test::graphOf(2, {{0, 1}});
    CHECK_FALSE(coordinateSource(graph, {}));
    // At 60° a degree of longitude is half as long as one of latitude, also across the 180th meridian.
    graph.nodeAttributes = {axis("stop_lon", {"179", "-179"}), axis("stop_lat", {"59", "61"})};
    CHECK(slopeOf(graph) == Approx(2));
    graph.nodeAttributes.push_back(axis("X", {"0", "1"}));
    graph.nodeAttributes.push_back(axis("Y", {"0", "3"}));
    CHECK(slopeOf(graph) == Approx(3));
    graph.fileDrawing = {axis("", {"0", "1e300"}), axis("", {"0", "-4e300"})};
    CHECK(slopeOf(graph) == Approx(-4));
    LayoutOptions swapped;
    swapped.x = "Y";
    swapped.y = "X";
    CHECK(slopeOf(graph, swapped) == Approx(1.0 / 3));
}

TEST_CASE("A node without a position goes between its neighbours, or beside the map") {
    Graph graph = test::graphOf(5, {{0, 2}, {1, 2}, {2, 3}});
    graph.nodeAttributes = {axis("x", {"0", "4", "NA", "7"}), axis("y", {"0", "2", "NA"})};
    const auto positions = placed(graph);
    const Point middle = (positions[NodeId(0)] + positions[NodeId(1)]) / 2.0F;
    CHECK(glm::distance(positions[NodeId(2)], middle) < 1e-6F);
    CHECK(glm::distance(positions[NodeId(3)], middle) < 1e-6F);
    CHECK(positions[NodeId(4)].y < positions[NodeId(0)].y);
}

}  // namespace strata::coordinates_test
