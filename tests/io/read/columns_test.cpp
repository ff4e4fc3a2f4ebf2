#include <algorithm>
#include <fstream>
#include <random>

#include "reading.hpp"
#include "support/catch.hpp"
#include "workbooks.hpp"

using namespace strata;
using namespace strata::test;

namespace {

struct NamedCells {
    std::string name;
    std::vector<std::string> cells;
};

std::string tableOf(const std::vector<NamedCells>& columns, char separator) {
    std::string text;
    for (std::size_t row = 0; row <= columns[0].cells.size(); ++row) {
        for (const NamedCells& column : columns)
            text.append(row == 0 ? column.name : column.cells[row - 1])
                .push_back(&column == &columns.back() ? '\n' : separator);
    }
    return text;
}

/// Such as "a:user b:movie".
std::string kindsIn(std::string_view text, const ReadOptions& options = {}) {
    const Graph graph = readText(text, options).graph;
    std::string kinds;
    for (const NodeId node : graph.nodes())
        kinds += fmt::format("{}{}={}", kinds.empty() ? "" : " ", graph.id(node),
                             cellOf(graph.nodeAttributes, "kind", node.index));
    return kinds;
}

}  // namespace

TEST_CASE("the ends are found among other columns in any order") {
    const std::vector<std::pair<std::string, std::string>> endNames{
        {"from", "to"},         {"src_ip", "dst_ip"}, {"Gene A", "Gene B"},
        {"lender", "borrower"}, {"giver", "taker"},   {"u", "v"}};
    std::mt19937 dice(5);
    for (int trial = 0; trial < 200; ++trial) {
        const auto& [from, to] = endNames[trial % endNames.size()];
        std::vector<NamedCells> columns{{from},          {to},       {"id"}, {"when"}, {"channel"},
                                        {"correlation"}, {"checked"}};
        for (int row = 0; row < 40; ++row) {
            const auto first = dice() % 15;
            columns[0].cells.push_back(fmt::format("n{}", first));
            columns[1].cells.push_back(fmt::format("n{}", (first + 1 + dice() % 14) % 15));
            columns[2].cells.push_back(std::to_string(row + 1));
            columns[3].cells.push_back(fmt::format("2024-05-{:02}", row % 28 + 1));
            columns[4].cells.emplace_back(dice() % 2 == 0 ? "mail" : "phone");
            columns[5].cells.push_back(fmt::format("0.{}5", dice() % 10));
            columns[6].cells.emplace_back(dice() % 2 == 0 ? "yes" : "no");
        }
        const std::vector<NamedCells> original = columns;
        std::shuffle(columns.begin(), columns.end(), dice);
        const std::string text = tableOf(columns, ",;\t"[dice() % 3]);
        INFO(text.substr(0, 200));
        const Graph graph = readText(text).graph;
        REQUIRE(graph.edges.size() == 40);
        const Edge& edge = graph.edges[0];
        CHECK(std::minmax({std::string(graph.id(edge.source)), std::string(graph.id(edge.target))}) ==
              std::minmax({original[0].cells[0], original[1].cells[0]}));
        CHECK(graph.weightName == "correlation");
    }
}

TEST_CASE("a plain list of numbers keeps its first two columns, however they overlap with the third") {
    std::mt19937 dice(2);
    for (int trial = 0; trial < 100; ++trial) {
        const auto nodes = 3 + dice() % 60;
        std::string text;
        for (std::size_t row = 0; row < 30; ++row)
            text += fmt::format("{} {} {}\n", dice() % nodes, dice() % nodes, 1 + dice() % nodes);
        INFO(text);
        CHECK(readText(text).graph.weightName == "column3");
    }
    CHECK(edgesIn("1950 7 3\n1950 8 1\n1951 7 2\n") == "1950-7:3 1950-8:1 1951-7:2");
    CHECK(edgesIn("1600000020 1700000031 4\n1600000020 1800000042 5\n") ==
          "1600000020-1700000031:4 1600000020-1800000042:5");
}

TEST_CASE("times, relations and provenance are not ends") {
    CHECK(edgesIn("2024-05-01,a,x\n2024-05-02,b,y\n") == "a-x b-y");
    CHECK(edgesIn("20 1 2\n20 3 4\n40 2 3\n60 4 1\n") == "1-2 3-4 2-3 4-1");
    CHECK(edgesIn("person,firm,from,to\na,x,2001,2005\nb,x,2003,2009\n") == "a-x b-x");
    CHECK(edgesIn("1 likes 2\n2 likes 3\n3 knows 1\n") == "1-2 2-3 3-1");
    CHECK(edgesIn("head,relation,tail\na,in,x\n") == "a>x");
    CHECK(edgesIn("protein,partner,source\na,x,lab\nb,y,lab\n") == "a-x b-y");
    const ReadResult result = readText("drug,target,source\na,x,db1\nb,y,db1\nc,y,db2\nd,z,db2\n");
    CHECK(edgesOf(result.graph) == "a-x b-y c-y d-z");
    CHECK_THAT(warningsOf(result), mentions("--source 3 --target 2"));
    CHECK(edgesIn("source,target,note\nhub,x,one\nhub,y,two\nhub,z,three\n") == "hub>x hub>y hub>z");
}

TEST_CASE("two close readings are both named") {
    CHECK_THAT(warningsOf(readText("from,to,source,target\na,b,p,q\nb,c,q,s\nc,a,q,r\nd,a,r,t\n")),
               mentions("use --source"));
    CHECK(warningsOf(readText("from,to,note\na,b,p\nb,c,q\n")).empty());
}

TEST_CASE("dates and p-values are never weights") {
    for (const std::string_view date : {"20240501", "2024", "2024-05-01", "1700000000"})
        CHECK(edgesIn(fmt::format("a b {0}\nb c {0}\n", date)) == "a-b b-c");
    CHECK(edgesIn("a,b,cor_pvalue,Pearson r\nx,y,0.01,0.5\ny,z,0.02,0.25\n") == "x-y:0.5 y-z:0.25");
}

TEST_CASE("further columns may label the ends") {
    CHECK(edgesIn("from_id,to_id,from_name,to_name\n1,2,oak,elm\n2,3,elm,ash\n") == "oak>elm elm>ash");
}

TEST_CASE("a table that measures things lists nodes") {
    CHECK(readText("symbol\tbaseMean\tpadj\nA\t10.5\t0.1\nB\t7\t0.2\n").report.format == "node-table");
    CHECK(readText(",baseMean,log2FC\nA,1.5,0.1\nB,2,0.2\n").report.format == "node-table");
    CHECK(readText("code,name,city\nA,Ely,Ely\nB,Rye,Ore\nC,Ore,Rye\nD,Hay,Ely\n").report.format ==
          "node-table");
    CHECK(readText("word,n\nthe,10\nof,7\n").report.format == "node-table");
    CHECK(edgesIn("drug,gene,score\na,x,0.5\nb,x,0.25\n") == "a-x:0.5 b-x:0.25");
}

TEST_CASE("two kinds of node stay apart, and one kind stays whole") {
    for (const std::string_view header : {"user_id,friend_id", "citing,cited", "id1,id2", "paper_id,ref_id",
                                          "employee_id,manager_id", "rater_id,ratee_id"})
        CHECK(readText(fmt::format("{}\n1,2\n2,1\n", header)).graph.nodeCount() == 2);
    for (const std::string_view header : {"userId,movieId", "student,course", "AUTHOR_ID,PAPER_ID",
                                          "bee_id,flower_id", "userID,artistID", ":START_ID(A),:END_ID(B)"})
        CHECK(readText(fmt::format("{}\n1,2\n2,1\n", header)).graph.nodeCount() == 4);
    CHECK(kindsIn("userId,movieId\n1,1\n2,1\n,3\n") == "user:1=user movie:1=movie user:2=user movie:3=movie");
    CHECK(kindsIn("person,club\nada,choir\n") == "ada=person choir=club");
    CHECK(edgesIn("userId,movieId\n1,2\n2,1\n", {.bipartite = "no"}) == "1-2 2-1");
    CHECK(edgesIn("from,to\n1,1\n", {.bipartite = "yes"}) == "from:1>to:1");
    CHECK(edgesIn("% bip\n1 2\n", {.bipartite = "no"}) == "1-2");
    CHECK_THAT(warningsOf(readText("bee_id,flower_id\n1,1\n")), mentions("--bipartite no"));
    CHECK(previewTable(sourceFromMemory("t", "userId,movieId\n1,1\n"), {}, 1).isBipartite);
}

TEST_CASE("a node table joins to its own kind, and through the export's apostrophes") {
    const ScratchFolder folder;
    const ReadOptions options{.nodeTable = folder.path / "nodes.csv"};
    std::ofstream(options.nodeTable) << "movieId,title\n1,Heat\n2,Up\n";
    CHECK(edgesIn("userId,movieId\n1,1\n1,2\n", options) == "user:1-Heat user:1-Up");
    std::ofstream(options.nodeTable) << "id,label\n'@ann,'=Ann\nbob,'tis\n";
    CHECK(edgesIn("@ann bob\n", options) == "=Ann-'tis");
}

TEST_CASE("incidence matrices") {
    CHECK(kindsIn("person;x;y\nada;1;0\nbob;1;1\n") == "x=column y=column ada=person bob=person");
    CHECK(edgesIn("who,p,q,r\nada,x,,x\nbob,,x,\n") == "ada>p:1 ada>r:1 bob>q:1");
    CHECK(edgesIn(",1,2\n1,1,0\n2,0,1\n3,1,1\n", {.weight = "none"}) ==
          "row:1>column:1 row:2>column:2 row:3>column:1 row:3>column:2");
    CHECK(readText("1 0 0 1\n0 1 0 1\n0 0 1 0\n").graph.nodeCount() == 7);
    CHECK(edgesIn("source,target,flag\n0,1,1\n1,0,0\n") == "0>1 1>0");
}

TEST_CASE("a cell may list several ends") {
    constexpr std::string_view kPapers = "title,doi,refs\nOne,a,b; c\nTwo,b,c\nThree,c,\n";
    CHECK(edgesIn(kPapers, {.source = "doi", .target = "refs", .cellSeparator = ";"}) ==
          "One>Two One>Three Two>Three");
    CHECK(edgesIn("from,to\na,\"['b', 'c']\"\na,[]\n", {.cellSeparator = ","}) == "a>b a>c");
    CHECK_THAT(warningsOf(readText(kPapers, {.source = "doi", .target = "refs"})),
               mentions("--cell-separator ';'"));
}

TEST_CASE("quotes, tuples and dashes in text tables") {
    CHECK(edgesIn("a;b;\"one, two\nthree, four\"\nb;c;\"five, six\nseven\"\n") == "a-b b-c");
    CHECK(edgesIn("\"x, y\" a\n\"x, z\" a\n") == "x, y-a x, z-a");
    CHECK(edgesIn("(0, 0),(0, 1)\n(0, 1),(1, 1)\n") == "(0, 0)-(0, 1) (0, 1)-(1, 1)");
    CHECK(edgesIn("('a', 1) ('b', 2) {'weight': 2}\n") == "('a', 1)-('b', 2):2");
    CHECK(edgesIn("from,to\na,-\na,b\n") == "a>b");
    CHECK(edgesIn("from,to\na,-\na,+\n") == "a>- a>+");
    CHECK(edgesIn("1D5 2D7\n") == "1D5-2D7");
    CHECK(readText("% sym unweighted\n3 2\n2\n1 3\n2\n").report.format == "edge-list");
}

TEST_CASE("a workbook's dates and escapes read as they are shown") {
    const auto targetOf = [](const std::string& code, const std::string& value,
                             const std::string& properties = "") {
        ZipParts parts = workbookParts(
            {"<row><c t='str'><v>a_x0020_b_x005F_x0020_</v></c><c s='1'><v>" + value + "</v></c></row>"});
        parts[2].second.insert(std::string_view("<workbook>").size(), properties);
        parts[3].second.insert(std::string_view("<Relationships>").size(),
                               "<Relationship Type='/styles' Target='s.xml'/>");
        parts.emplace_back("xl/s.xml",
                           "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='" + code +
                               "'/></numFmts><cellXfs><xf/><xf numFmtId='164'/></cellXfs></styleSheet>");
        const Graph graph = readText(zipOf(parts)).graph;
        CHECK(graph.id(NodeId(0)) == "a b_x0020_");
        return std::string(graph.id(NodeId(1)));
    };
    CHECK(targetOf("d/m/yy", "45413") == "2024-05-01");
    CHECK(targetOf("yyyy-mm-dd hh:mm", "45413.75") == "2024-05-01 18:00:00");
    CHECK(targetOf("d-mmm", "59") == "1900-02-28");
    CHECK(targetOf("d-mmm", "1", "<workbookPr date1904='1'/>") == "1904-01-02");
    CHECK(targetOf("[Red]0 \"days\"", "12") == "12");
}
