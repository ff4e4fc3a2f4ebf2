#include "gzipped.hpp"
#include "reading.hpp"
#include "support/catch.hpp"
#include "workbooks.hpp"

using namespace strata;
using namespace strata::test;

namespace {

/// With each copy's number in place of `@`.
std::string timesOver(std::string_view text, std::size_t count) {
    std::string all;
    for (std::size_t copy = 0; copy < count; ++copy) {
        for (const char c : text) c == '@' ? all += std::to_string(copy) : all += c;
    }
    return all;
}

void checkRefused(const std::string& cause, const std::vector<std::string>& texts) {
    for (const std::string& text : texts) {
        INFO(text.substr(0, 60));
        CHECK_THROWS_WITH(readText(text), mentions("limit") && mentions(cause));
    }
}

}  // namespace

TEST_CASE("nesting beyond the limit is refused") {
    checkRefused("nesting",
                 {"graph [ " + timesOver("a [ ", 2000), timesOver("[", 2000), "graph " + timesOver("{", 2000),
                  "graph { a [label=<\">] " + timesOver("{", 2000), "(tlp " + timesOver("(cluster 1 ", 2000),
                  "<graphml>" + timesOver("<graph><node id='a'>", 2000) + timesOver("</node></graph>", 2000) +
                      "</graphml>",
                  "<gexf><graph>" + timesOver("<nodes><node id='a'>", 2000) +
                      timesOver("</node></nodes>", 2000) + "</graph></gexf>"});
    CHECK(readText("graph {" + timesOver("subgraph cluster@ { n@ ", 999) + timesOver("}", 1000))
              .graph.fileGroups.groups.size() == 999);
}

TEST_CASE("counts beyond the limits are refused") {
    const std::string matrix = "%%MatrixMarket matrix coordinate pattern general\n";
    checkRefused("nodes", {"*Vertices 4000000000\n", matrix + "18446744073709551615 2 0\n",
                           "(tlp (nodes 0..4000000000))", "(tlp (nodes 1 0..18446744073709551615))"});
    checkRefused("edges", {matrix + "9 9 500000001\n"});
    CHECK_THROWS_WITH(readText("9 500000001\n", {.format = "metis"}), mentions("edges than the limit"));
    checkRefused("attributes", {"graph [ node [ id 1 " + timesOver("a@ 1 ", 20'001) + "] ]",
                                "graph { a [" + timesOver("a@=1 ", 20'001) + "] }"});
}

TEST_CASE("DOT is measured before Graphviz expands it") {
    const std::string many = timesOver("n@ ", 3000);
    const std::string listed = timesOver("@.5,", 3000) + "z";
    checkRefused("subgraphs",
                 {"graph { {" + many + "} -- {" + many + "} }", "graph { " + listed + " -- " + listed + " }",
                  "graph { subgraph s {" + many + "} subgraph \"s\" {} -- subgraph s {} }",
                  "graph { subgraph s {} -- subgraph s {" + many + "} }",
                  "graph " + timesOver("{", 900) + many + timesOver("}", 900)});
    checkRefused("cells", {"graph { " + many + many + " node [" + timesOver("a@=1 ", 3000) + "] }"});
    CHECK(edgesIn("digraph { {a b} -> subgraph { c:p } -> d, e }") == "a>c b>c c>d c>e");
    CHECK(
        readText("graph { " + timesOver("subgraph { {a@ b@} -- {c@ d@} } ", 2000) + "}").graph.edges.size() ==
        8000);
}

TEST_CASE("a long text cannot be copied without limit") {
    const std::string text(200'000, 'x');
    checkRefused("defaults",
                 {"<graphml><key id='k'><default>" + text + "</default></key><graph>" +
                      timesOver("<node id='@'/>", 2000) + "</graph></graphml>",
                  "graph [ node [ id 1 " + text + " [ " + timesOver("a 1 ", 2000) + "] ] ]",
                  R"({"nodes": [{"id": 1, ")" + text + R"(": {)" + timesOver(R"("@": null,)", 2000) + "}}]}",
                  "graph { " + text.substr(0, 16'000) + " [label=\"\" + " +
                      timesOver("\"" + timesOver("\\N", 5000) + "\" + ", 3) + "\"\"] }"});
}

TEST_CASE("an archive that grows beyond the limit is refused") {
    const std::string megabyte = gzipped(std::string(1 << 20, ' '));
    std::string packed;
    for (int copy = 0; copy < 100; ++copy) packed += megabyte;
    const std::string book = workbookOf({timesOver("<row><c t='s'><v>0</v></c></row>", 1000)},
                                        "<si><t>" + std::string(1 << 20, 'x') + "</t></si>");
    checkRefused("unpacks", {packed, book});
}
