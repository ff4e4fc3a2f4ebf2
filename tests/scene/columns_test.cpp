// How columns, measures, weights and filters show in the picture and its legend.
#include <map>

#include "support/catch.hpp"
#include "support/scenes.hpp"

namespace strata::test {
namespace {

const LegendEntry& legendAbout(const TestScene& stage, const std::string& start) {
    const std::vector<LegendEntry>& legend = stage.scene.model()->legend;
    const auto found = std::ranges::find_if(
        legend, [&](const LegendEntry& entry) { return entry.title.starts_with(start); });
    REQUIRE(found != legend.end());
    return *found;
}

}  // namespace

TEST_CASE("the middle of a logarithmic legend is the value that has the middle colour") {
    Graph graph = teamsGraph();
    Attribute& wealth = graph.nodeAttributes.emplace_back(Attribute{"wealth"});
    for (const NodeId node : graph.nodes()) wealth.set(node.index, "1");
    for (const auto& [row, cell] : std::map<int, const char*>{{0, "100"}, {1, "10000"}, {2, "NA"}})
        wealth.set(row, cell);
    TextShaper textShaper;
    const TestScene stage(textShaper, openedOf(std::move(graph), {{"color-by", "wealth"}}));
    const LegendEntry& legend = legendAbout(stage, "wealth (log scale)");
    CHECK((legend.low == "1" && legend.middle == "100" && legend.high == "10,000"));
    const Theme& theme = themeOf(ThemeKind::Dark);
    CHECK(stage.scene.model()->itemStyles.color(NodeId(0)) == theme.onRamp(0.5F));
    CHECK(stage.scene.model()->itemStyles.color(NodeId(2)) == theme.neutral);
}

TEST_CASE("nodes of equal value have equal sizes in every cluster") {
    TextShaper textShaper;
    const TestScene stage(textShaper, openedOf(teamsGraph(), {{"size-by", "age"}, {"layout", "spring"}}));
    const Plane& plane = *stage.scene.model()->plane(LevelId(0));
    std::map<std::uint32_t, float> byAge;
    for (Vertex v = 0; v < plane.marks.size(); ++v) {
        const float radius = plane.marks[v].radius;
        REQUIRE(byAge.emplace(plane.cutGraph->entries[v].node().index % 50, radius).first->second == radius);
    }
    const auto& samples = legendAbout(stage, "Size: age").swatches;
    CHECK(samples.back().label == "49");
    CHECK(samples.back().size / samples.front().size == Approx(byAge[49] / byAge[0]));
}

TEST_CASE("the file's colours, negative edges and a filter show") {
    Graph graph = teamsGraph();
    graph.fileDrawing.color.set(5, "#d08456");
    graph.fileDrawing.color.set(6, "#000000");
    graph.weighted = true;
    graph.edges.update(
        [&](Edge& edge) { edge.weight = edge.source == NodeId(5) || edge.target == NodeId(5) ? -1 : 1; });
    TextShaper textShaper;
    TestScene stage(textShaper,
                    openedOf(std::move(graph), {{"color-by", "file"}, {"edges", "all"}, {"detail", "full"}}));
    CHECK(stage.scene.model()->itemStyles.color(NodeId(5)) == rgb(0xD08456));
    CHECK(stage.scene.model()->itemStyles.color(NodeId(6)).g > themeOf(ThemeKind::Dark).plane.g + 30);
    std::uint32_t redLines = 0;
    const DrawList picture = flatPicture(stage.scene.settle());
    for (const Layer& layer : picture.layers) {
        for (const std::vector<Line>* lines : {&layer.hairlines, &layer.lines}) {
            for (const Line& line : *lines)
                redLines += line.color.faded(0) == kNegativeEdgeColor.faded(0) ? 1 : 0;
        }
    }
    CHECK(redLines == stage.session.snapshot()->graph().adjacency.degree(5));
    stage.show(command::Set{"filter", "age < 10"});
    CHECK_THAT(legendAbout(stage, "Filter: age < 10").title, mentions("40 of 180 nodes"));
}

}  // namespace strata::test
