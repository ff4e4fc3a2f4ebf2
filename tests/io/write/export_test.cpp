#include "io/write/export.hpp"

#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "base/error.hpp"
#include "reading.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

using namespace strata;
using namespace strata::test;

namespace {

std::string exportedBy(void (*write)(const Export&, const Sink&), const Graph& graph,
                       const Hierarchy& hierarchy, const Placement* placement = nullptr) {
    const auto levels = levelsOf(graph.adjacency, hierarchy);
    const Names names(graph, levels->hierarchy());
    std::string text;
    write({graph, *levels, names, placement, {{"method", std::string("a\"b")}, {"tau", 0.1}}},
          [&](std::string_view part) { text += part; });
    return text;
}

/// The first two nodes in one cluster and the others in a second, both named "same".
Hierarchy twoNamesakes(std::uint32_t nodeCount) {
    Tree tree;
    const ClusterId root = tree.addCluster(LevelId(2));
    const ClusterId first = tree.addCluster(LevelId(1), root);
    const ClusterId second = tree.addCluster(LevelId(1), root);
    for (std::uint32_t node = 0; node < nodeCount; ++node) tree.parent.nodes.add(node < 2 ? first : second);
    tree.names = {{first, "same"}, {second, "same"}};
    return Hierarchy(tree);
}

}  // namespace

TEST_CASE("CSV tells namesakes apart, keeps attributes, and runs nothing") {
    const Graph graph =
        readText(
            R"({"nodes": [{"id": "=1+1", "x": "@cmd"}, {"id": "-5", "label": "a, \"b\""}, {"id": "-x"}], "links": []})")
            .graph;
    Placement placement{PerItem<Point>(3, 3, Point(0.1F, -2))};
    CHECK(exportedBy(writeCsv, graph, twoNamesakes(3), &placement) ==
          "id,label,level1,x,y,x_2\n"
          "'=1+1,'=1+1,same,0.1,-2,'@cmd\n"
          "-5,\"a, \"\"b\"\"\",same,0.1,-2,\n"
          "'-x,'-x,same (2),0.1,-2,\n");
}

TEST_CASE("JSON holds each level's partition and summed edges") {
    constexpr std::uint32_t kNodes = 2500;
    const Graph graph = graphOf(kNodes, randomPairs(kNodes, 3000, 1));
    const Hierarchy hierarchy = randomHierarchy(kNodes, 4, 2);
    Placement placement{PerItem<Point>(kNodes, hierarchy.clusterCount(), Point(1.0F / 3, 1e-20F))};
    placement.regions.assign(hierarchy.clusterCount(), {{0, 0}, {1, 0}, {0, 1}});
    const std::string text = exportedBy(writeJson, graph, hierarchy, &placement);
    const auto json = nlohmann::json::parse(text);
    CHECK(json["options"]["method"] == "a\"b");
    const auto& levels = json["levels"];
    REQUIRE(levels.size() == hierarchy.rootLevel().index + 1);
    CHECK(levels[0]["nodes"][7]["id"] == "7");
    CHECK(levels[0]["nodes"][7]["x"].get<float>() == 1.0F / 3);
    CHECK(levels.back()["nodes"][0]["parent"].is_null());
    CHECK(levels.back()["nodes"][0]["region"].size() == 3);

    std::vector<std::uint32_t> owners;
    for (const NodeId node : graph.nodes()) owners.push_back(node.index);
    for (std::uint32_t level = 0; level + 1 < levels.size(); ++level) {
        std::set<std::pair<std::uint32_t, Item>> pairings;
        for (const NodeId node : graph.nodes())
            pairings.emplace(owners[node.index], hierarchy.entryOn(LevelId(level), node));
        CHECK(pairings.size() == levels[level]["nodes"].size());
        CHECK(pairings.size() == hierarchy.entries(LevelId(level)).size());

        std::map<std::set<std::uint32_t>, float> due;
        std::map<std::set<std::uint32_t>, float> given;
        for (const Edge& edge : graph.edges) {
            const std::set<std::uint32_t> ends{owners[edge.source.index], owners[edge.target.index]};
            if (ends.size() == 2) due[ends] += edge.weight;
        }
        for (const auto& edge : levels[level]["edges"])
            given[{edge[0].get<std::uint32_t>(), edge[1].get<std::uint32_t>()}] = edge[2];
        CHECK((given == due));
        for (std::uint32_t& owner : owners) owner = levels[level]["nodes"][owner]["parent"];
    }
    CHECK((readText(text).graph.adjacency == graph.adjacency));
}

TEST_CASE("GraphML and GEXF read back as the graph that was written") {
    const Graph graph =
        readText(
            R"({"nodes": [{"id": "<a&b>", "level1": "own", "zip": "007"}, {"id": "2", "label": "two\nlines\""}, {"id": "c"}],
        "links": [{"source": "<a&b>", "target": "2", "weight": 0.1, "directed": true, "note": "n"}, {"source": "c", "target": "c", "weight": -3}]})")
            .graph;
    for (const auto write : {writeGraphml, writeGexf}) {
        const std::string text = exportedBy(write, graph, twoNamesakes(3));
        const Graph back = readText(text).graph;
        CHECK(edgesOf(back) == edgesOf(graph));
        CHECK(cellOf(back.nodeAttributes, "level1", 2) == "same (2)");
        CHECK(cellOf(back.nodeAttributes, "level1_2", 0) == "own");
        CHECK(cellOf(back.edgeAttributes, "note", 0) == "n");
        CHECK_THAT(text, !mentions("\"long\""));
    }
}

TEST_CASE("XML exports keep declared types and leave out missing values, while JSON keeps the text") {
    Graph graph = graphOf(3, {});
    for (const auto& [name, declared, first, second] :
         std::vector<std::tuple<std::string, DeclaredType, std::string, std::string>>{
             {"height", DeclaredType::None, "27.7", "NA"},
             {"time", DeclaredType::None, "1082040961", ""},
             {"zip", DeclaredType::String, "10115", "NA"},
             {"rank", DeclaredType::Int, "3", "4"},
             {"open", DeclaredType::None, "TRUE", "null"}}) {
        Attribute& attribute =
            graph.nodeAttributes.emplace_back(Attribute{.name = name, .declared = declared});
        attribute.set(0, first);
        attribute.set(1, second);
    }
    const std::string graphml = exportedBy(writeGraphml, graph, twoNamesakes(3));
    for (const char* key :
         {R"(height" attr.type="double)", R"(time" attr.type="long)", R"(zip" attr.type="string)",
          R"(rank" attr.type="int")", R"(open" attr.type="boolean)"})
        CHECK_THAT(graphml, mentions(key));
    CHECK_THAT(exportedBy(writeGexf, graph, twoNamesakes(3)), mentions(R"(rank" type="integer)"));
    const Graph back = readText(graphml).graph;
    CHECK(cellOf(back.nodeAttributes, "height", 1).empty());
    CHECK(cellOf(back.nodeAttributes, "zip", 1) == "NA");
    CHECK(cellOf(back.nodeAttributes, "open", 0) == "true");

    const auto json = nlohmann::json::parse(exportedBy(writeJson, graph, twoNamesakes(3)));
    CHECK(json["levels"][0]["nodes"][1]["attributes"]["height"] == "NA");
    CHECK((json["nodeTypes"]["height"] == "number" && json["nodeTypes"]["time"] == "date"));
}

TEST_CASE("JSON reads back with the types of its attributes") {
    Graph graph = graphOf(3, {{0, 1}, {1, 2}});
    // Without their types, all of these would be whole numbers.
    const std::array types{DeclaredType::String, DeclaredType::Boolean, DeclaredType::Double,
                           DeclaredType::Long};
    for (const DeclaredType type : types) {
        Attribute attribute{.name = fmt::format("a{}", graph.nodeAttributes.size()), .declared = type};
        attribute.set(0, "1");
        graph.nodeAttributes.push_back(attribute);
        graph.edgeAttributes.push_back(attribute);
    }
    const Graph back = readText(exportedBy(writeJson, graph, twoNamesakes(3))).graph;
    for (const auto* attributes : {&back.nodeAttributes, &back.edgeAttributes})
        CHECK(std::ranges::equal(*attributes, types, {}, &Attribute::declared));
}

TEST_CASE("JSON reads back with its direction and edge attributes") {
    const Graph graph = readText("from,to,weight,note\nb,a,2,n\na,b,-1,\nc,c,1,\n").graph;
    const Graph back = readText(exportedBy(writeJson, graph, twoNamesakes(3))).graph;
    CHECK(edgesOf(back) == "b>a:2 a>b:-1 c>c:1");
    CHECK(cellOf(back.edgeAttributes, "note", 0) == "n");
}

TEST_CASE("the similarity matrix has ids along both sides, and a limit") {
    std::string text;
    const Sink sink = [&](std::string_view part) { text += part; };
    CHECK_THROWS_AS(writeSimilarityMatrix(graphOf(kMostSimilarityRows + 1, {}), sink), Error);
    writeSimilarityMatrix(readText("a b\nb c\n").graph, sink);
    CHECK(text == "id,a,b,c\na,1,0.5,0.25\nb,0.5,1,0.5\nc,0.25,0.5,1\n");
}
