#include <fstream>
#include <random>
#include <sstream>

#include "reading.hpp"
#include "support/catch.hpp"
#include "workbooks.hpp"

using namespace strata;
using namespace strata::test;
using namespace std::string_view_literals;

TEST_CASE("awkward files give the counts, label or error of their table") {
    const auto [name, count] = GENERATE(std::pair{"inputs", 21}, std::pair{"misread", 46});
    const std::filesystem::path folder = std::filesystem::path(STRATA_FIXTURES) / name;
    std::ifstream table(folder / "expected.tsv");
    std::string line;
    std::getline(table, line);
    int files = 0;
    for (; std::getline(table, line); ++files) {
        std::vector<std::string> cells(6);
        std::istringstream row(line);
        for (std::string& cell : cells) std::getline(row, cell, '\t');
        INFO(cells[0]);
        const auto read = [&] {
            Source source = openSource(folder / cells[0]);
            source.name = "input" + std::filesystem::path(cells[0]).extension().string();
            return readGraph(source, {}).graph;
        };
        if (!cells[4].empty()) {
            CHECK_THROWS_WITH(read(), mentions(cells[4]));
            continue;
        }
        const Graph graph = read();
        if (!cells[1].empty()) CHECK(std::to_string(graph.nodeCount()) == cells[1]);
        if (!cells[2].empty()) CHECK(std::to_string(graph.adjacency.edgeCount()) == cells[2]);
        double weight = 0;
        for (const Edge& edge : graph.edges) weight += edge.weight;
        if (!cells[5].empty()) CHECK(weight == Approx(std::stod(cells[5])));
        bool labelled = cells[3].empty();
        for (const NodeId node : graph.nodes()) labelled = labelled || graph.label(node) == cells[3];
        CHECK(labelled);
    }
    CHECK(files == count);
}

TEST_CASE("one table saved in many ways is one graph") {
    for (const std::string_view text : {
             "source,target,weight\na,b,1.5\nb,c,2\n",
             "\xEF\xBB\xBFSource;Target;Weight\r\na;b;1,5\r\nb;c;2\r\n",
             "source\ttarget\tweight\ra\tb\t1.5\rb\tc\t2",
             "source,target,weight\r\r\na,b,1.5\r\r\nb,c,2\r\r\n\x1A",
             "sep=|\nfrom|to|value\na|b|1.5\nb|c|2\n",
             " WEIGHT , Target Node, Source Node\n15e-1, b, a\n2.0, c, b\n",
             "My network,,\nMade by,me,\n,,\nsource,target,weight\na,b,1.5\n,,\nb,c,2\nTotal,,3.5\n",
             ",source,target,weight\n0,a,b,1.5\n1,b,c,2\n",
             "\"source\" \"target\" \"weight\"\n\"1\" \"a\" \"b\" 1.5\n\"2\" \"b\" \"c\" 2\n",
             "source,target,weight,\na,b,\"1,5\",\nsource,target,weight,\nb,c,2,\n",
             "#source,target,weight\na,b,1.5\nb,c,2\n",
             "# Directed graph\n# Nodes: 3\na  b\t1.5 # first\nb c 2\n",
             "% asym posweighted\n% 2 3 3\na b 1.5 1200000000\nb c 2 1200000001\n",
             "```csv\nsource,target,weight\na,b,1.5\nb,c,2\n```\n",
             "'source','target','weight'\n'a','b',1.5\n'b','c',2\n",
         }) {
        INFO(text);
        CHECK(edgesIn(text) == "a>b:1.5 b>c:2");
    }
}

TEST_CASE("a table is directed only where it says so") {
    CHECK(edgesIn("a b\nb c\n") == "a-b b-c");
    CHECK(edgesIn("gene_a,gene_b\nx,y\n") == "x-y");
    CHECK(edgesIn("# Undirected graph\n# FromNodeId\tToNodeId\n1\t2\n") == "1-2");
    CHECK(edgesIn("Source,Target,Type\na,b,Undirected\nb,c,Directed\n") == "a-b b>c");
}

TEST_CASE("edge lists come in their tools' dialects") {
    CHECK(edgesIn("a b {'weight': 0.5, 'note': 'x, y'}\nb c {}\nc d {'weight': np.float64(3.0)}\n") ==
          "a-b:0.5 b-c:1 c-d:3");
    CHECK(cellOf(readText("a,b,{'note': \"it's, ok\"}\n").graph.edgeAttributes, "note", 0) == "it's, ok");
    CHECK(edgesIn("% bip unweighted\n1 1\n1 2\n") == "L1-R1 L1-R2");
    CHECK(edgesIn("1 2 1200000000\n2 3 1200000005\n") == "1-2 2-3");
    CHECK(edgesIn("1 2 0,5\n2 3 1,5\n") == "1-2:0.5 2-3:1.5");
    CHECK(edgesIn("1 2\t5\n2 3\t6\n") == "1-2:5 2-3:6");
    CHECK(edgesIn("1 2\n#2 3\n3 4\n") == "1-2 3-4");
    CHECK(edgesIn("#love,#peace\n#war,#peace\n") == "#love-#peace #war-#peace");
    CHECK(edgesIn("\"say \\\"hi\\\"\",\"b\"\n\"b\",\"c\"\n") == "say \"hi\"-b b-c");
    CHECK(edgesIn("a\\,b,c\nc,d\nd,e\n") == "a,b-c c-d d-e");
    CHECK(edgesIn("a\\tb\tc\t\\N\nc\td\t2\n") == "a\tb-c:1 c-d:2");
    CHECK(edgesIn("\"C:\\new\\\",\"D:\\temp\"\n") == "C:\\new\\-D:\\temp");
    CHECK(edgesIn("\"Weird Al\" Y\tb\nb\t\"two\nlines\"\n") == "\"Weird Al\" Y-b b-two\nlines");
    CHECK(edgesIn("Ada King,Alan Turing\nAlan Turing,Kurt Goedel\n") ==
          "Ada King-Alan Turing Alan Turing-Kurt Goedel");
    CHECK(edgesIn("n1,n2\nn3,n4\n") == "n1-n2 n3-n4");
    CHECK(edgesIn("a -> b\nc -> d\n") == "a>b c>d");
    CHECK(edgesIn("a likes b\nb knows c\n") == "a-b b-c");
    CHECK(edgesIn("buyer,seller,start,end\na,b,2001,2002\n") == "a-b");
    CHECK(edgesIn("id,parent\n1,\n2,1\n") == "2-1");
    CHECK(edgesIn("#\tfrom\tto\n1\ta\tb\n\uFEFF2\tb\tc\n") == "a>b b>c");
}

TEST_CASE("a data frame's row numbers and default names are no nodes") {
    for (const std::string_view text : {
             ",0,1,2\n0,a,b,1.5\n1,b,c,2\n",
             "0,1,2\na,b,1.5\nb,c,2\n",
             ",0,1,2,note\n0,a,b,1.5,x\n1,b,c,2,y\n",
             ",V1,V2,V3,weight\n1,a,b,7,1.5\n2,b,c,7,2\n",
             "0,a,b,1.5\n1,b,c,2\n",
             ",Unnamed: 0,u,v,weight\n0,0,a,b,1.5\n1,1,b,c,2\n",
             "X,u,v,weight\n1,a,b,1.5\n2,b,c,2\n",
             "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",\"a\",\"b\",1.5\n\"2\",\"b\",\"c\",2\n",
             "\"V1\" \"V2\" \"V3\"\n\"1\" \"a\" \"b\" 1.5\n\"2\" \"b\" \"c\" 2\n",
             "| u | v | weight |\n|---|:---|---:|\n| a | b | 1.5 |\n| b | c | 2 |\n",
         }) {
        INFO(text);
        CHECK(edgesIn(text) == "a-b:1.5 b-c:2");
    }
    CHECK(edgesIn(",0,1\n0,5,6\n1,6,7\n2,7,5\n") == "5-6 6-7 7-5");
    CHECK(edgesIn("0,1,2\n1,2,3\n") == "0-1:2 1-2:3");
    CHECK(edgesIn("v1 v2\nv2 v3\n") == "v1-v2 v2-v3");
    CHECK_THAT(warningsOf(readText("0,3,8\n1,8,4\n2,4,2\n3,2,1\n4,1,8\n")), mentions("--source 2"));
    CHECK_THAT(warningsOf(readText("from,to\n1,2.0\n2,NA\n")), mentions("look like an earlier one"));
    CHECK_THAT(warningsOf(readText("from,to\n1,NA\n")), mentions("missing value"));
    CHECK_THROWS_WITH(readText("SUID,interaction,shared interaction,weight\n7,pp,pp,1\n"),
                      mentions("Cytoscape"));
}

TEST_CASE("nodes are numbered as the file first names them, whether by number or by text") {
    std::mt19937 dice(1);
    std::string text;
    StringTable expected;
    std::vector<std::uint32_t> ends;
    for (int end = 0; end < 4000; ++end) {
        const std::string id =
            (dice() % 200 == 0 ? "0" : "") + std::to_string(dice() % (dice() % 50 == 0 ? 100'000'000 : 900));
        ends.push_back(expected.intern(id));
        text.append(id).append(end % 2 == 0 ? " " : "\n");
    }
    const Graph graph = readText(text).graph;
    REQUIRE(graph.nodeCount() == expected.size());
    std::vector<std::uint32_t> found;
    for (const Edge& edge : graph.edges) found.insert(found.end(), {edge.source.index, edge.target.index});
    CHECK(found == ends);
    for (const NodeId node : graph.nodes()) REQUIRE(graph.id(node) == expected[node.index]);
}

TEST_CASE("the whole column settles what a mark in a weight means") {
    CHECK(edgesIn("a;b;1.234\nb;c;0,5\n") == "a-b:1234 b-c:0.5");
    CHECK(edgesIn("a\tb\t1,234\nb\tc\t0.5\nc\td\t1,000,000\n") == "a-b:1234 b-c:0.5 c-d:1000000");
    CHECK(edgesIn("a,b,1.234\n") == "a-b:1.234");
    CHECK_THROWS_WITH(readText("a\tb\t1,234\n"), mentions("--decimal"));
    CHECK(edgesIn("a\tb\t1,234\n", {.decimal = "comma"}) == "a-b:1.234");
    CHECK(edgesIn("a\tb\t1,234\n", {.decimal = "point"}) == "a-b:1234");
}

TEST_CASE("encodings are decoded, or asked for") {
    CHECK(edgesIn("\xFE\xFF\0a\0 \0\xE9"sv) == "a-é");
    CHECK(edgesIn("a\0 \0b\0\n\0"sv) == "a-b");
    CHECK(edgesIn("é,b\nb,\xE9\n") == "é-b b-é");
    CHECK(readText("e\u0301 b\n\u00E9 c\n").graph.nodeCount() == 3);
    CHECK(warningsOf(readText("K\xF6ln Bonn\n")).find("--encoding") != std::string::npos);
    CHECK_THROWS_WITH(readText("a b\n\xCC\xE8\xF0 b\n"), mentions("line 2") && mentions("--encoding"));
    CHECK(edgesIn("\xCC\xE8\xF0 b\n", {.encoding = "windows-1251"}) == "Мир-b");
    CHECK_THROWS_WITH(readText("<?xml encoding='\xCE'?><graphml/>"), !mentions("\xCE"));
    CHECK_THROWS_WITH(readText("charset=ucs-4 \xE9\n"), mentions("--encoding"));
    CHECK_THROWS_WITH(readText("a b", {.encoding = "klingon"}), mentions("unknown encoding"));
}

TEST_CASE("what cannot be read is refused with its cause, and nothing is dropped in silence") {
    CHECK_THROWS_WITH(readText(" \n"), mentions("empty"));
    CHECK_THROWS_WITH(readText("# nothing\n"), mentions("no rows"));
    CHECK_THROWS_WITH(readText("source,target\n"), mentions("no row below"));
    CHECK_THROWS_WITH(readText("source,target\na,b\nKing, Ada,c\n"), mentions("line 3"));
    CHECK_THROWS_WITH(readText("a b c d\nb c\nc\n"), mentions("--format adjacency-list"));
    CHECK_THROWS_WITH(readText("source,target,weight\na,b,inf\n"), mentions("line 2"));
    CHECK_THROWS_WITH(readText("x,y\n1,2\n", {.source = "z"}), mentions(R"(the columns are "x", "y")"));

    const ReadResult result = readText("source,target,weight\na,b,-1\nb,a,\na,a,1\nc,,\nB,c,1\n");
    CHECK(result.report.loops == 1);
    CHECK(result.report.repeated == 1);
    CHECK_THAT(warningsOf(result), mentions("counted as 1: 1 (on line 3)") && mentions(R"("c" on line 5)") &&
                                       mentions("look like"));
    CHECK_THAT(warningsOf(readText("who,where\nada,x\nbob,x\n")), mentions("--header yes"));
}

TEST_CASE("options and the preview agree on the columns") {
    constexpr std::string_view kText = "year,buyer,seller,tons\n2001,a,b,5\n2002,b,c,7\n";
    const ReadOptions options{.source = "Seller", .target = "2", .weight = "tons"};
    CHECK(edgesIn(kText, options) == "b-a:5 c-b:7");
    CHECK(cellOf(readText(kText, options).graph.edgeAttributes, "year", 1) == "2002");
    const TablePreview preview = previewTable(sourceFromMemory("t", kText), options, 1);
    CHECK(preview.rows == std::vector<std::vector<std::string>>{{"2001", "a", "b", "5"}});
    CHECK(std::vector{preview.source, preview.target, preview.weight} == std::vector{2, 1, 3});
    CHECK(previewTable(sourceFromMemory("t", "id,label\n1,one\n"), {}, 1).isNodeTable);
    CHECK(previewTable(sourceFromMemory("t", "graph { a -- b }"), {}, 1).columns.empty());
    CHECK(edgesIn("source,target\n", {.header = "no"}) == "source-target");
    CHECK(edgesIn("a b 3\n", {.weight = "none"}) == "a-b");
    CHECK(edgesIn("a b:c\n", {.separator = ":"}) == "a b-c");
}

TEST_CASE("what may be misread gets a warning") {
    CHECK_THAT(warningsOf(readText("0,1,2\n5,6,0.5\n6,7,1.5\n7,9,2\n8,9,1\n")), mentions("--header yes"));
    CHECK(warningsOf(readText("0,1\n1,2\n2,5\n")).empty());
    CHECK_THAT(warningsOf(readText("a b 1e-60\nb c 0\n")), mentions("too near 0 to keep, counted as 0: 1"));
}

TEST_CASE("a table in an unnamed code page can be previewed, but not read") {
    const Source source = sourceFromMemory("t", "from,to\n\xC0\xED\xFF,\xDE\xF0\xE0\n");
    CHECK(previewTable(source, {}, 1).needsEncoding);
    CHECK_THROWS_WITH(readGraph(source, {}), mentions("line 2") && mentions("--encoding"));
    const TablePreview preview = previewTable(source, {.encoding = "windows-1251"}, 1);
    CHECK_FALSE(preview.needsEncoding);
    CHECK(preview.rows.front() == std::vector<std::string>{"Аня", "Юра"});
}

TEST_CASE("matrices and adjacency lists") {
    CHECK(edgesIn(",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\n") == "a-b:2 b-c:1");
    CHECK(edgesIn("name;A;B;Total\na;0;0,5;0,5\nb;;0;0\nTotal;0;0,5;0,5\n") == "A>B:0.5");
    CHECK(edgesIn("a b c\na 0 1 0\nb 0 0 1\nc 0 0 0\n") == "a>b:1 b>c:1");
    CHECK(edgesIn(",1,2\n1,0,3\n2,0,0\n") == "1>2:3");
    CHECK(edgesIn("0 1 0\n1 0 1\n0 1 0\n") == "1-2:1 2-3:1");
    CHECK(edgesIn("a,b,c\n0,1,0\n0,0,1\n0,0,0\n") == "a>b:1 b>c:1");
    CHECK(edgesIn(",x,y\np,1,0\nq,1,1\n") == "p>x:1 q>x:1 q>y:1");
    CHECK(edgesIn("1 2 3\n2 3 1\n3 1 2\n") == "1-2:3 2-3:1 3-1:2");
    CHECK_THROWS_WITH(readText(",a,b,c\na,0,1,0\nb,1,0,oops\nc,0,1,0\n"),
                      mentions("line 3") && mentions("oops"));
    CHECK(edgesIn("a: b c\nb: a\nc: a\n", {.format = "adjacency-list"}) == "a-b a-c");
}

TEST_CASE("a matrix is known under the names that R and pandas give its columns") {
    CHECK(edgesIn(",V1,V2,V3\n1,0,1,0\n2,1,0,2\n3,0,2,0\n") == "V1-V2:1 V2-V3:2");
    CHECK(edgesIn(",X10,New.York\n10,0,3\nNew York,3,0\n") == "X10-New.York:3");
    CHECK(edgesIn("0,1,2\n0,5,0\n5,0,0\n0,0,0\n") == "0-1:5");
    CHECK(edgesIn(";a;b\na;0;1.000\nb;0,5;0\n", {.weight = "none"}) == "a-b");
    CHECK(readText(";a;b\na;0;1.000\nb;0,5;0\n", {.weight = "none"}).graph.edges[0].weight == 1);
    CHECK(edgesIn("#x.py\n# GMT Mon\n# \n1 2 3\n2\n3\n") == "1-2 1-3");
    CHECK(readText("#x.py\n# GMT Mon\n# \n1 2 3\n2\n3\n").graph.nodeCount() == 3);
}

TEST_CASE("a matrix that is cut short is no list of edges") {
    CHECK_THROWS_WITH(readText(",a,b,c\n"), mentions("no rows"));
    CHECK_THROWS_WITH(readText(";1;2\n"), mentions("no rows"));
    CHECK_THROWS_WITH(readText("a,b,c\n", {.format = "adjacency-matrix"}), mentions("no rows"));
    CHECK_THAT(warningsOf(readText("a,b,c,d\n")), mentions("--header yes"));
    const ReadResult result = readText(",a,b,c\na,0,1,2\n");
    CHECK(edgesOf(result.graph) == "a>b:1 a>c:2");
    CHECK_THAT(warningsOf(result), mentions("cut short"));
}

TEST_CASE("a node table joins by id") {
    const ScratchFolder folder;
    const auto join = [&](std::string_view nodes, const std::string& label = "") {
        std::ofstream(folder.path / "nodes.csv") << nodes;
        return readText("1 2\n2 3\n", {.label = label, .nodeTable = folder.path / "nodes.csv"});
    };
    constexpr std::string_view kNodes = "Name;Team;ID\nBob;red;2\nAda;blue;1\nEve;red;9\n";
    const ReadResult result = join(kNodes);
    CHECK(edgesOf(result.graph) == "Ada-Bob Bob-3");
    CHECK(edgesOf(join("id,Paper Title\n1,A\n2,B\n3,C\n").graph) == "A-B B-C");
    CHECK(edgesOf(join("id,Paper Title,Short name\n1,A,a\n2,B,b\n3,C,c\n").graph) == "a-b b-c");
    CHECK(edgesOf(join("id,Job title\n1,A\n2,B\n3,C\n").graph) == "1-2 2-3");
    CHECK(cellOf(result.graph.nodeAttributes, "team", 1) == "red");
    CHECK_THAT(warningsOf(result),
               mentions(R"(match no node, left out: 1 ("9" on line 4))") && mentions("without a row: 1"));
    CHECK(edgesOf(join(kNodes, "team").graph) == "blue-red red-3");
    CHECK(edgesOf(join("1 one\n2 two\n3 three\n", "2").graph) == "one-two two-three");
    CHECK_THROWS_WITH(join(kNodes, "age"), mentions("--label") && mentions("Team"));
    CHECK_THROWS_WITH(join("id,label\n7,x\n"), mentions("no row matches"));

    const ReadResult alone = readText(kNodes);
    CHECK(alone.graph.nodeCount() == 3);
    CHECK(alone.graph.edges.empty());
    CHECK_THAT(warningsOf(alone), mentions("--nodes"));
}

TEST_CASE("a workbook gives the sheet that lists edges") {
    const std::string messages = "<row><c t='inlineStr'><is><t>Read me</t></is></c></row>";
    const std::string edges =
        "<row r='3'><c r='B3' t='s'><v>0</v></c><c r='C3' t='s'><v>1</v></c><c r='E3' "
        "t='str'><v>weight</v></c></row>"
        "<row r='4'><c r='B4'><v>1.01E2</v></c><c r='C4' t='s'><v>2</v></c><c "
        "r='E4'><f>1/10</f><v>0.10000000000000001</v></c></row>";
    const std::string strings =
        "<si><t>from</t></si><si><t>to</t></si><si><r><t>a,</t></r><r><t> "
        "\"b\"</t></r><rPh><t>x</t></rPh></si>";
    const ReadResult result = readText(workbookOf({messages, edges}, strings));
    CHECK(edgesOf(result.graph) == "101>a, \"b\":0.1");
    CHECK_THAT(warningsOf(result), mentions(R"(left out: "S1" (see --sheet))"));
    CHECK_THROWS_WITH(readText(workbookOf({edges})), mentions("lacks"));
    CHECK_THROWS_WITH(readText(workbookOf({edges}, strings).substr(0, 300)), mentions("damaged"));
}

TEST_CASE("a workbook's sheet can be picked by name or number, even a hidden one") {
    ZipParts parts = workbookParts(
        {"<row><c><v>1</v></c><c><v>2</v></c></row>", "<row><c><v>3</v></c><c><v>4</v></c></row>", ""});
    std::string& tabs = parts[4].second;
    tabs.insert(tabs.find("name='S2'"), "state='hidden' ");
    const std::string book = zipOf(parts);
    CHECK(edgesIn(book) == "1-2");
    CHECK(edgesIn(book, {.sheet = "s2"}) == "3-4");
    CHECK(edgesIn(book, {.sheet = "2"}) == "3-4");
    CHECK_THROWS_WITH(readText(book, {.sheet = "S3"}), mentions(R"(sheet "S3" is empty)"));
    CHECK_THROWS_WITH(readText(book, {.sheet = "4"}), mentions(R"(the sheets are "S1", "S2", "S3")"));
    CHECK_THAT(warningsOf(readText("a b\n", {.sheet = "1"})), mentions("--sheet was not used"));
}
