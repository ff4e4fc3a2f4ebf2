

#include "base/error.hpp"
#include "gzipped.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

using namespace strata;
using namespace strata::test;

namespace {

/// Such as "outer/inner/a b": each node after the groups around it.
std::string groupPathsIn(std::string_view text) {
    const Graph graph = readText(text).graph;
    std::string paths;
    for (const NodeId node : graph.nodes()) {
        std::string path(graph.label(node));
        const FileGroups& groups = graph.fileGroups;
        for (auto group = groups.groups.empty() ? kNoIndex : groups.groupOf[node]; group != kNoIndex;
             group = groups.groups[group].parent)
            path.insert(0, groups.groups[group].name + '/');
        paths.append(paths.empty() ? "" : " ").append(path);
    }
    return paths;
}

/// The graph a>é:1.5 é>c:2, in which a's kind is "x".
std::vector<std::pair<std::string, std::string>> oneGraphInEachFormat() {
    return {
        {"gml",
         R"(Creator "me" graph [ directed 1 node [ id 1 label "a" kind "x" graphics [ x 1 ] ] node [ id 2 label "&eacute;" ]
            node [ id 3 label "c" ] edge [ source 1 target 2 value 1.5 ] edge [ source 2 target 3 value 2 ] ])"},
        {"graphml", R"(<g:graphml xmlns:g="x"><g:key id="k" for="node" attr.name="kind"/>
            <g:key id="w" for="edge" attr.name="Weight"><g:default>2</g:default></g:key><g:graph edgedefault="directed">
            <g:edge source="a" target="&#233;"><g:data key="w"> 1.5 </g:data></g:edge><g:edge source="é" target="c"/>
            <g:node id="a"><g:data key="k"><![CDATA[x]]></g:data></g:node><g:node id="é"/><g:node id="c"/></g:graph></g:graphml>)"},
        {"gexf",
         R"(<gexf><graph defaultedgetype="directed"><attributes class="node"><attribute id="0" title="kind"/></attributes>
            <nodes><node id="1" label="a"><attvalues><attvalue for="0" value="x"/></attvalues></node><node id="é"/><node id="c"/></nodes>
            <edges><edge source="1" target="é" weight="1.5"/><edge source="é" target="c" weight="2"/></edges></graph></gexf>)"},
        {"dot",
         R"(/* a */ strict digraph "G" { a [kind=x]; b [label=<<b>&eacute;</b>>]; edge [weight=2]; a:p -> b [weight=1.5]; b -> c })"},
        {"pajek",
         "*Vertices 3\n1 \"a\" 0 0\n2 é\n3 \"c\"\n*Arcs\n1 2 1.5 c Blue\n2 3 2\n*Partition kind\n*Vertices "
         "3\nx\ny\ny\n"},
        {"tlp", R"((tlp "2.3" (nodes 0..2) (edge 0 0 1) (edge 1 1 2) ; a comment
            (property 0 string "viewLabel" (default "c" "") (node 0 "a") (node 1 "é"))
            (property 0 string "kind" (default "" "") (node 0 "x")) (property 0 double "weight" (default "0" "2") (edge 0 "1.5"))))"},
        {"json",
         R"({"directed": true, "nodes": [{"id": "a", "kind": "x", "n": NaN}, {"id": "\u00e9"}, {"id": "c"},],
            "links": [{"source": "a", "target": "é", "weight": 1.5}, {"source": "é", "target": "c", "weight": 2}]})"},
        {"json", R"({"directed": true, "nodes": [{"name": "a", "kind": "x"}, {"name": "é"}, {"name": "c"}],
            "links": [{"source": 0, "target": 1, "value": 1.5}, {"source": 1, "target": 2, "value": 2}]})"},
        {"json",
         R"({"elements": {"nodes": [{"data": {"id": "a", "kind": "x"}}, {"data": {"id": "é"}}, {"data": {"id": "c"}}], "edges":
            [{"data": {"source": "a", "target": "é", "weight": 1.5}}, {"data": {"source": "é", "target": "c", "weight": "2"}}]}})"},
        {"json",
         R"({"options": {"type": "directed"}, "nodes": [{"key": "a", "attributes": {"kind": "x"}}, {"key": "é"}, {"key": "c"}],
            "edges": [{"source": "a", "target": "é", "attributes": {"weight": 1.5}}, {"source": "é", "target": "c", "attributes": {"weight": 2}}]})"},
        {"json", R"({"directed": true, "nodes": [{"id": "a", "kind": "x"}, {"id": "é"}, {"id": "c"}],
            "adjacency": [[{"id": "é", "weight": 1.5}], [{"id": "c", "weight": 2}], []]})"},
        {"json",
         R"({"graph": {"directed": true, "nodes": {"a": {"metadata": {"kind": "x"}}, "é": {}, "c": {}},
            "edges": [["a", "é", 1.5], ["é", "c", {"weight": 2}]]}})"},
        {"json",
         R"({"directed": true, "nodes": [{"id": 7, "name": "a", "kind": "x"}, {"id": 8, "name": "é"}, {"id": 9, "name": "c"}],
            "links": [{"sourceId": "a", "targetId": "é", "weight": 1.5}, {"sourceId": "é", "targetId": "c", "weight": 2}]})"},
        {"xgmml",
         R"(<graph directed="1"><edge source="1" target="2" weight="1.5"/><node id="1" label="a"><att name="kind" value="x"/></node>
            <node id="2" label="é"/><node label="c"/><edge source="2" target="c"><att name="weight" type="real" value="2"/></edge></graph>)"},
        {"cx",
         R"([{"numberVerification": []}, {"edgeAttributes": [{"po": 5, "n": "weight", "v": "1.5"}, {"po": [6], "n": "weight", "v": 2}]},
            {"nodes": [{"@id": 0, "n": "a"}]}, {"nodes": [{"@id": 1, "n": "é"}, {"@id": 2, "n": "c"}]},
            {"nodeAttributes": [{"po": 0, "n": "kind", "v": ["x"]}]}, {"edges": [{"@id": 5, "s": 0, "t": 1}, {"@id": 6, "s": 1, "t": 2}]}])"},
        {"cx",
         R"([{"CXVersion": "2.0"}, {"attributeDeclarations": [{"nodes": {"name": {"a": "n"}, "kind": {"v": "x"}}, "edges": {"weight": {"a": "w", "v": 2}}}]},
            {"nodes": [{"id": 0, "v": {"n": "a"}}, {"id": 1, "v": {"n": "é"}}, {"id": 2, "v": {"n": "c"}}]},
            {"edges": [{"id": 0, "s": 0, "t": 1, "v": {"w": 1.5}}, {"id": 1, "s": 1, "t": 2}]}])"},
    };
}

}  // namespace

TEST_CASE("each format is known by its content, and keeps labels, attributes, weights and direction") {
    for (const auto& [format, text] : oneGraphInEachFormat()) {
        INFO(text);
        const ReadResult result = readText(text, {}, "misnamed.csv");
        CHECK(result.report.format == format);
        CHECK(edgesOf(result.graph) == "a>é:1.5 é>c:2");
        CHECK(cellOf(result.graph.nodeAttributes, "kind", 0) == "x");
        CHECK(warningsOf(result).empty());
        CHECK(edgesIn(text, {.weight = "none"}) == "a>é é>c");
        CHECK_THROWS_WITH(readText(text, {.weight = "mass"}), mentions("--weight"));
    }
}

TEST_CASE("a file with brackets that is cut anywhere is refused") {
    for (const auto& [format, text] : oneGraphInEachFormat()) {
        for (std::size_t length = 0; length < text.size() && format != "pajek"; length += 3) {
            INFO(text.substr(0, length));
            REQUIRE_THROWS_AS(readText(text.substr(0, length), {.format = format}), Error);
        }
        CHECK(edgesIn(text) == "a>é:1.5 é>c:2");
    }
}

TEST_CASE("formats that number their nodes") {
    CHECK(edgesIn("%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 2\n2 1 0.5\n3 2 4\n") ==
          "2-1:0.5 3-2:4");
    CHECK(edgesIn("%%MatrixMarket matrix coordinate complex general\n2 2 1\n1 2 3 4\n") == "1>2:5");
    CHECK(edgesIn("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n2 3\n") == "2-5");
    CHECK(edgesIn("%%MatrixMarket matrix array real skew-symmetric\n3 3\n7\n0\n9\n") == "2-1:7 3-2:9");
    CHECK_THROWS_WITH(readText("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n"),
                      mentions("1 of its 2"));

    const Graph metis = readText("% c\n4 2 11\n5 2 7\n6 1 7 4 8\n1\n2 2 8\n", {}, "mesh.graph").graph;
    CHECK(edgesOf(metis) == "1-2:7 2-4:8");
    CHECK(cellOf(metis.nodeAttributes, "weight", 1) == "6");
    CHECK(edgesIn("3 1\n3\n\n1\n") == "1-3");
    CHECK_THROWS_WITH(readText("3 2\n2\n1 3\n", {.format = "metis"}), mentions("2 of its 3"));

    CHECK(edgesIn("*vertices 3\n*edgeslist\n1 2 3\n*matrix\n0 0 0\n0 0\n4\n0 0 0\n") == "1-2:1 1-3:1 2>3:4");
    CHECK(edgesIn("*Vertices 3 1\n*Matrix\n0 2\n") == "1-3:2");
    CHECK_THROWS_WITH(readText("*Vertices 2\n*Edges\n1 3\n"), mentions("line 3"));
}

TEST_CASE("SIF splits at tabs if it has any") {
    CHECK(edgesIn("a pd b c\nd\n", {.format = "sif"}) == "a>b a>c");
    CHECK(edgesIn("a b\tpp\tc d\n", {.format = "sif"}) == "a b-c d");
}

TEST_CASE("JSON ids stay as they are written, and win over places") {
    CHECK(edgesIn(R"([[123456789012345678901234567890, 1.0], [1, "007"]])") ==
          "123456789012345678901234567890-1 1-007");
    CHECK(edgesIn(R"({"nodes": [{"id": 1}, {"id": 0}], "edges": [{"from": 0, "to": 1}]})") == "0-1");
    CHECK(edgesIn(R"({"nodes": [{"id": "p"}, {"id": "q"}], "edges": [{"from": 1, "to": 0}]})") == "q-p");
    CHECK_THROWS_WITH(readText("{\"nodes\": [],\n\"links\": [\n{\"source\": 1}]}"),
                      mentions("line 3") && mentions("no target"));
}

TEST_CASE("a group is a node as well only when an edge ends at it") {
    constexpr std::string_view kPaths = "g/h/h g/h/a g/b c";
    CHECK(
        groupPathsIn(R"(<graphml><graph><node id="g"><graph><node id="h"><graph><node id="a"/></graph></node>
        <node id="b"/></graph></node><node id="c"/><edge source="h" target="c"/></graph></graphml>)") ==
        kPaths);
    CHECK(
        groupPathsIn(
            R"(<gexf><graph><nodes><node id="h" pid="g"/><node id="a" pid="h"/><node id="g"><nodes><node id="b"/>
        </nodes></node><node id="c" pid="0"/></nodes><edges><edge source="h" target="c"/></edges></graph></gexf>)") ==
        kPaths);
    CHECK(
        groupPathsIn(
            R"([{"data": {"id": "h", "parent": "g"}}, {"data": {"id": "a", "parent": "h"}}, {"data": {"id": "g"}},
        {"data": {"id": "b", "parent": "g"}}, {"data": {"id": "c"}}, {"data": {"source": "h", "target": "c"}}])") ==
        kPaths);
    CHECK(groupPathsIn(
              "graph [ node [ id g isGroup 1 ] node [ id h gid g ] node [ id a gid h ] node [ id b gid g ] "
              "node [ id c ] edge [ source h target c ] ]") == kPaths);
    CHECK(groupPathsIn("graph { subgraph cluster1 { label=g; { subgraph cluster2 { label=h; h; a } } b } "
                       "subgraph cluster3 {} c }") == kPaths);
    CHECK(
        groupPathsIn(
            R"((tlp "2.3" (nodes 0..2) (cluster 1 (nodes 0..2)) (cluster 2 (nodes 0 1) (cluster 3 "h" (nodes 0)))
        (graph_attributes 2 (string "name" "g"))))") == "g/h/0 g/1 2");

    constexpr std::string_view kOverlap = "graph { subgraph clusterZ { a b } subgraph clusterA { b c } }";
    CHECK(groupPathsIn(kOverlap) == "clusterZ/a clusterZ/b clusterA/c");
    CHECK_THAT(warningsOf(readText(kOverlap)), mentions("first group wins"));
    CHECK_THROWS_WITH(
        readText(
            R"(<gexf><graph><nodes><node id="a" pid="b"/><node id="b" pid="a"/></nodes></graph></gexf>)"),
        mentions("inside itself"));
}

TEST_CASE("a bad DOT file leaves nothing behind for the next") {
    for (const std::string_view bad :
         {"graph { a -- \"b", "graph { /* a", "graph { a [label=<x", "graph { -- a } graph { z }",
          "graph { a } \"x", "graph { a } /* x", "<<x"}) {
        INFO(bad);
        CHECK_THROWS_AS(readText(bad), Error);
        CHECK(edgesIn("graph { p -- q }") == "p-q");
    }
    CHECK(edgesIn("# 7 \"other.c\"\ngraph { p -- q }") == "p-q");
    CHECK_THROWS_WITH(readText("graph { -- }"), !mentions("other.c"));
    CHECK_THROWS_WITH(readText("graph {\na;\n-- }"), mentions("line 3"));
}

TEST_CASE("formats that are not read are not taken for tables") {
    CHECK_THROWS_WITH(readText("c made by hand\np max 2 1\nn 1 s\na 1 2 5\n"), mentions("DIMACS"));
    CHECK_THROWS_WITH(readText("LEDA.GRAPH\nvoid\nvoid\n2\n1 2 0 |{}|\n"), mentions("LEDA"));
    CHECK_THROWS_WITH(readText("@prefix a: <b> .\na:x a:y a:z .\n"), mentions("Turtle"));
    CHECK_THROWS_WITH(readText("1 a\n2 b\n#\n1 2\n", {}, "x.tgf"), mentions("TGF"));
    CHECK_THROWS_WITH(readText("#x.py\n# GMT Mon\n# \na 1\nb {}\nb 0\n"), mentions("multiline"));
    CHECK_THROWS_WITH(readText(R"({"columns": ["weight", "source", "target"], "data": [[5, 1, 2]]})"),
                      mentions("columns"));
    CHECK(edgesIn("c d\np q\n") == "c-d p-q");
}

TEST_CASE("a comment in JSON may hold anything") {
    CHECK(edgesIn("[[1, 2], /* a 3\" http://x */ [2, 3, NaN],]") == "1-2 2-3");
}

TEST_CASE("an empty value in TLP is not the default") {
    const Graph graph =
        readText(R"((tlp "2.3" (nodes 0..1) (property 0 string "kind" (default "x" "") (node 0 ""))))").graph;
    CHECK(cellOf(graph.nodeAttributes, "kind", 0).empty());
    CHECK(cellOf(graph.nodeAttributes, "kind", 1) == "x");
}

TEST_CASE("archives are unpacked, whole or not at all") {
    const std::string packed = gzipped("a b\n") + gzipped("b c\n");
    CHECK(edgesIn(packed) == "a-b b-c");
    CHECK(edgesOf(readText(gzipped("a pd b\n"), {}, "NET.SIF.GZ").graph) == "a>b");
    CHECK_THROWS_WITH(readText(packed.substr(0, packed.size() - 3)), mentions("cut short"));

    CHECK_THROWS_WITH(openSource("no/such/file.csv"), mentions("no/such/file.csv"));
}

TEST_CASE("reading stops when asked to") {
    std::stop_source stop;
    stop.request_stop();
    for (const auto& sample : oneGraphInEachFormat())
        CHECK_THROWS_AS(readGraph({"input", sample.second}, {}, {stop.get_token()}), Cancelled);
}

TEST_CASE("GDF") {
    const ReadResult result = readText(
        "nodedef> name, label VARCHAR, n INT default 3\n1,'a, \"b'\n2,\"it's\",4\n"
        "edgedef>node1,node2,directed BOOLEAN,weight DOUBLE default 2\n1,2,true,1.5\n2,1\n");
    CHECK(edgesOf(result.graph) == "a, \"b>it's:1.5 it's-a, \"b:2");
    CHECK(cellOf(result.graph.nodeAttributes, "n", 0) == "3");
    CHECK(result.graph.nodeAttributes[0].declared == DeclaredType::Int);
    CHECK_THROWS_WITH(readText("nodedef>name\na\nb,c\n"), mentions("line 3"));
}

TEST_CASE("one graph in each of UCINET's layouts") {
    for (const std::string_view text : {
             "DL N=3\nlabels: a,b,c\ndata:\n0 1 1\n1 0 0\n1 0 0\n",
             "dl n = 3, format = upperhalf, diagonal = absent\nlabels:\n\"a\" b c\ndata:\n1 1\n0\n",
             "dl n 3 format=lowerhalf diagonal absent labels: a b c data: 1 1 0",
             "DL N=3 LABELS EMBEDDED DATA:\na b c\na 0 1 1\nc 1 0 0\nb 1 0 0\n",
             "dl n=3 format=edgelist1\nlabels embedded:\ndata:\na b 1\na c 1\nB A 1\nc a 1\nb c 0\n",
             "dl n=3 nm=2 format=nl1 labels: a b c matrix labels: x y data:\n1 2 3\n2 1\n3 1\n!\n2 3\n",
         }) {
        INFO(text);
        CHECK_THAT(edgesIn(text, {.weight = "none"}), Catch::Equals("a-b a-c") || Catch::Equals("b-a c-a"));
    }
    CHECK(edgesIn("dl nr=2 nc=1\nrow labels: a b\ncol labels: a\ndata:\n2\n0\n") == "a-a:2");
    CHECK(readText("dl nr=2, nc=2 format=edgelist2 data:\n1 1\n").graph.nodeCount() == 4);
    CHECK_THROWS_WITH(readText("dl n=2 data:\n0 1\n1\n"), mentions("ends too early"));
    CHECK_THROWS_WITH(readText("dl n=4000000000 data:\n"), mentions("limit"));
}

TEST_CASE("LGL, JSON lines and JSON's lists of neighbours") {
    CHECK(edgesIn("# a\nb 2\n# b\nc\n") == "a-b:2 b-c:1");
    CHECK(edgesIn("# first\n1 2\n# second\n3 4\n") == "1-2 3-4");
    CHECK(edgesIn("{\"node1\": 1, \"node2\": 2}\n\n{\"node1\": 2, \"node2\": 3}\n") == "1-2 2-3");
    CHECK(edgesIn("{\"id\": \"0\", \"properties\": {\"name\": \"a\"}}\n{\"id\": \"0\", \"start\": {\"id\": "
                  "\"0\"}, \"end\": {\"id\": \"1\"}}") == "a-1");
    CHECK(edgesIn("[1, 2]\n# note\n[2, 3]\n") == "1-2 2-3");
    CHECK_THROWS_WITH(readText("[1, 2]\n[2, 3]\n[3, oops]\n"), mentions("line 3"));
    CHECK(
        edgesIn(
            R"([{"name": "a", "tags": ["x"], "uses": ["b", "c"]}, {"name": "b", "uses": ["c"]}, {"name": "c"}])") ==
        "a>b a>c b>c");
    CHECK(edgesIn(R"({"a": {"b": {"weight": 2}}, "b": {"a": {"weight": 2}}})") == "a-b:2");
    CHECK(edgesIn(R"({"1": [2, 3], "2": [3]})") == "1>2 1>3 2>3");
    CHECK_THAT(warningsOf(readText(R"([{"name": "a"}, {"name": "b"}])")), mentions("no \"links\""));
}

TEST_CASE("N-Triples") {
    const ReadResult result = readText(
        "<http://x/a> <http://x/knows> _:b.\n_:b <http://x#label> \"B\\u00E9\"@fr .\n_:b <http://x#label> "
        "\"\\\"B\\\"\"@en . # note\n"
        "<http://x/a> <http://x/age> \"7\"^^<http://x/int> <http://x/graph> .\n");
    CHECK(edgesOf(result.graph) == "a>\"B\"");
    CHECK(cellOf(result.graph.nodeAttributes, "age", 0) == "7");
    CHECK(cellOf(result.graph.edgeAttributes, "predicate", 0) == "knows");
    CHECK_THROWS_WITH(readText("<a> <b> <c> .\n<a> <b> <c\n"), mentions("line 2"));
}

TEST_CASE("Infomap's trees keep their modules") {
    constexpr std::string_view kTree =
        "# v2\n1:1:1 0.2 \"a b\" 5\n1:1:2 0.2 \"c\" 6\n1:2 0.3 \"d\" 7\n2:1 0.3 \"e\" 8\n"
        "*Links directed\n*Links root 0 0 1 2\n1 2 0.1\n*Links 1:1 0 0 1 2\n2 1 0.25\n";
    CHECK(groupPathsIn(kTree) == "1/1:1/a b 1/1:1/c 1/d 2/e");
    CHECK(edgesIn(kTree) == "c>a b:0.25");
    CHECK_THAT(warningsOf(readText(kTree)), mentions("between modules"));
    CHECK(edgesIn("*Vertices\n1 a\n2 b\n*Intra\n# layer from to\n7 1 2 3\n") == "a-b:3");
}

TEST_CASE("a section that a reader skips gets a warning") {
    for (const std::string_view text :
         {"graph [ node [ id 1 ] extra [ a 1 ] ]", "<graphml><graph><extra/></graph></graphml>",
          "<gexf><graph><extra/></graph></gexf>", "<graph><extra/></graph>", "*Vertices 1\n*extra\n1\n",
          "(tlp (nodes 0) (extra 1))", R"({"nodes": [1], "edges": [], "extra": [1]})",
          R"([{"nodes": []}, {"extra": []}])"}) {
        INFO(text);
        CHECK_THAT(warningsOf(readText(text)), mentions("skipped") && mentions("extra"));
    }
}

TEST_CASE("a file's positions and colours are kept, with y pointing up") {
    for (const std::string_view text :
         {"graph [ node [ id 1 graphics [ x 1.5 y -2 fill \"#FF0000\" ] ] ]",
          "graph { a [pos=\"1.5,2!\" color=red] }", "*Vertices 1\n1 a 1.5 -2 ic Red\n",
          "<gexf><graph><nodes><node id='a'><viz:position x='1.5' y='2'/><viz:color r='255' g='0' "
          "b='0'/></node></nodes></graph></gexf>",
          "<graphml><graph><node id='a'><data key='d'><y:S><y:Geometry x='1' y='-3' width='1' "
          "height='2'/><y:Fill color='#f00'/></y:S></data></node></graph></graphml>",
          "<graph><node id='a'><graphics x='1.5' y='-2' fill='#ff0000'/></node></graph>",
          "(tlp (nodes 0) (property 0 layout \"viewLayout\" (node 0 \"(1.5,2,0)\")) (property 0 color "
          "\"viewColor\" (node 0 \"(255,0,0,255)\")))"}) {
        INFO(text);
        const FileDrawing drawing = readText(text).graph.fileDrawing;
        CHECK(fmt::format("{} {} {}", drawing.x.text(0), drawing.y.text(0), drawing.color.text(0)) ==
              "1.5 2 #ff0000");
    }
}

TEST_CASE("Strata's JSON export keeps its hierarchy, for use on request") {
    constexpr std::string_view kExport = R"({"format": "strata-hierarchy", "levels": [
        {"nodes": [{"id": "a", "parent": 1}, {"id": "b", "parent": 0}], "edges": [[0, 1, 1]]},
        {"nodes": [{"label": "p", "parent": 0}, {"label": "q", "parent": 0}]}, {"nodes": [{"label": "all"}]}]})";
    CHECK(groupPathsIn(kExport) == "q/a p/b");
    CHECK(readText(kExport).graph.fileGroups.isResult);
}
