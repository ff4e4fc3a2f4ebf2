#include "base/random.hpp"
#include "graph/filter/bounds.hpp"
#include "graph/filter/evaluate.hpp"
#include "graph/filter/terms.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::test {
namespace {

Attribute cellsOf(const std::string& name, const std::vector<std::string>& cells) {
    Attribute attribute{name};
    for (std::size_t row = 0; row < cells.size(); ++row) attribute.set(row, cells[row]);
    return attribute;
}

/// The path 0-1-2-3-4, whose first edge is repeated.
Graph townsGraph() {
    Graph graph = graphOf(5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {1, 0}});
    graph.labels = cellsOf("label", {"Windhoek", "Łódź", "O\"Fallon", "Cape Town"});
    graph.nodeAttributes = {cellsOf("country", {"NA", "PL", "US", "ZA", ""}),
                            cellsOf("mean height", {"1655", "NA", "150.5", "-2", "40"}),
                            cellsOf("code", {"007", "7", "8", "9", "10"}),
                            cellsOf("coast", {"false", "FALSE", "", "true", "true"})};
    graph.edgeAttributes = {cellsOf("time", {"1083369599", "1083369600", "1086047999", "1086048000", "NA"})};
    graph.weighted = true;
    graph.weightName = "flights";
    for (const std::size_t row : {0, 4}) graph.edges.setWeight(row, 0.1F);
    return graph;
}

/// The numbers of the rows that pass, as digits.
std::string passing(std::string_view filter, RowKind rows = RowKind::Nodes) {
    const auto graph = std::make_shared<const Graph>(townsGraph());
    const ColumnStore store(graph);
    const RowMask mask = evaluate(parseExpression(filter), *graph, rows,
                                  [&](std::string_view name) { return store.get(rows, name, {}); }, {});
    std::string digits;
    for (std::size_t row = 0; row < mask.size(); ++row) digits += mask[row] ? std::to_string(row) : "";
    return digits;
}

/// An expression, fully bracketed, with the nodes that pass it as bits.
std::pair<std::string, unsigned> randomFilter(Random& random, int depth) {
    const std::uint32_t kind = depth == 0 ? 0 : random.below(4);
    if (kind == 0) {
        const std::uint32_t below = random.below(6);
        return {"id < " + std::to_string(below), (1U << below) - 1};
    }
    const auto [a, inA] = randomFilter(random, depth - 1);
    if (kind == 1) return {"not (" + a + ")", ~inA & 31U};
    const auto [b, inB] = randomFilter(random, depth - 1);
    return {"(" + a + (kind == 2 ? ") and (" : ") or (") + b + ")", kind == 2 ? inA & inB : inA | inB};
}

}  // namespace

TEST_CASE("a filter compares columns by their types") {
    for (const auto& [filter, rows] : std::vector<std::pair<std::string, std::string>>{
             {" ", "01234"},
             {"country = \"NA\"", "0"},
             {"Country != 'NA'", "123"},
             {"country >= \"US\"", "23"},
             {"`mean height`>-2", "024"},
             {"`mean height` != 40", "023"},
             {"not `mean height` < 100", "012"},
             {"code = 7", "1"},
             {"coast = true", "34"},
             {"label ~ \"LODZ\"", "1"},
             {R"(label = "O\"Fallon" or label = 4)", "24"},
             {"degree = 1 or degree = 2 AND coast = false", "014"},
             {"(degree = 1 or degree = 2) and coast = false", "01"},
             {"within 1 of \"Łódź\"", "012"},
             {"within 0 of 3", "3"}}) {
        CAPTURE(filter);
        CHECK(passing(filter) == rows);
    }
}

TEST_CASE("an edge filter tests the file's edges one by one, and a date stands for its whole period") {
    for (const auto& [filter, rows] :
         std::vector<std::pair<std::string, std::string>>{{"weight = 0.1", "04"},
                                                          {"flights > 0.1", "123"},
                                                          {"source = 1", "14"},
                                                          {"time = \"2004-05\"", "12"},
                                                          {"time <= \"2004-05-31\"", "012"},
                                                          {"time > \"2004-05\"", "3"},
                                                          {"time = 2004", "0123"},
                                                          {"time < 1083369600", "0"}}) {
        CAPTURE(filter);
        CHECK(passing(filter, RowKind::Edges) == rows);
    }
}

TEST_CASE("a number is no date unless the column holds Unix times") {
    const Column days = typedColumn(std::make_shared<Attribute>(cellsOf("day", {"NA", "2004-05-17"})), 2);
    CHECK(valueRange(parseExpression("day > 1970"), days).first == 0);
    CHECK_THROWS_WITH(valueRange(parseExpression("day > 20040101"), days), mentions("holds dates"));
}

TEST_CASE("a wrong filter gets its position and its cause") {
    for (const auto& [filter, message] : std::vector<std::pair<std::string, std::string>>{
             {"label = \"Łódź\" or contry = \"PL\"",
              "character 19: the nodes have no column 'contry'; did you mean 'country'"},
             {"country = PL", "character 11: expected a number, or text in quotes"},
             {"mean height > 3", "backticks"},
             {"country = \"PL", "character 11: this \" is not closed"},
             {"(degree > 1", "character 12: expected 'and', 'or' or ')', but found the end"},
             {"degree > 1 and", "expected a column's name"},
             {"degree > 1 2", "character 12"},
             {"degree > \"many\"", "holds numbers"},
             {"country > 3", "holds text"},
             {"within 1.5 of 0", "whole number"},
             {"within 1 of \"Windhok\"", "nearest are 'Windhoek'"},
             {"participation > 0", "depends on the clusters"}}) {
        CAPTURE(filter);
        CHECK_THROWS_WITH(passing(filter), mentions(message));
    }
}

TEST_CASE("a filter may be long, but not deep") {
    const auto nested = [](std::size_t depth) {
        return std::string(depth, '(') + "id = 1" + std::string(depth, ')');
    };
    CHECK(passing(nested(100)) == "1");
    CHECK_THROWS_WITH(passing(nested(101)), mentions("100 deep"));
    std::string negations;
    std::string chain = "id = 1";
    for (int term = 0; term < 2000; ++term) {
        negations += "not ";
        chain += " or id = 2";
    }
    CHECK_THROWS_WITH(passing(negations + "id = 1"), mentions("100 deep"));
    CHECK(passing(chain) == "12");
}

TEST_CASE("random filters follow Boolean algebra, also after they are written out again") {
    Random random(5);
    for (int trial = 0; trial < 200; ++trial) {
        const auto [filter, bits] = randomFilter(random, 4);
        std::string expected;
        for (unsigned node = 0; node < 5; ++node)
            expected += (bits >> node & 1U) != 0 ? std::to_string(node) : "";
        CAPTURE(filter);
        REQUIRE(passing(filter) == expected);
        REQUIRE(passing(FilterTerms(filter).text()) == expected);
    }
}

TEST_CASE("a control replaces the terms about its column, and keeps the others") {
    FilterTerms terms("degree > 1 and (id = 1 or code = 8) and degree <= 5");
    const ValueLimits limits = terms.limits({"degree", ColumnType::Whole});
    CHECK((limits.least == 2 && limits.greatest == 5));
    CHECK(terms.columns() == std::vector<std::string>{"degree"});
    terms.setLimits("degree", "3", "");
    terms.setLimits("mean height", "2", "2");
    CHECK(terms.text() == "degree >= 3 and (id = 1 or code = 8) and `mean height` = 2");

    FilterTerms ticks("");
    const std::set<std::string> values{"", "NA", "a\"b\\"};
    ticks.setValues("country", values);
    CHECK(FilterTerms(ticks.text()).values("country") == values);
    CHECK(passing(ticks.text()) == "04");
    ticks.clear("country");
    CHECK(ticks.text().empty());
}

TEST_CASE("a handle writes a round value, and a button the next period within the data") {
    CHECK(boundText(ColumnType::Number, ValueScale(std::vector{0.0, 1.0}), 0.3004) == "0.3");
    CHECK(boundText(ColumnType::Whole, ValueScale(std::vector{-5.0, 5.0}), 0.49) == "0");
    const ValueScale months(std::vector{1082040961.0, 1098777142.0});
    CHECK(steppedPeriod(months, {}, 1) == "2004-04");
    CHECK(steppedPeriod(months, {1086048000}, -1) == "2004-05");
    CHECK(steppedPeriod(months, {1098777142}, 1) == "2004-10");
}

TEST_CASE("a subgraph keeps its rows' cells and types, and nothing of the others") {
    const Graph part =
        subgraph(townsGraph(), {false, true, true, true, false}, {true, true, false, true, true});
    CHECK(part.label(NodeId(0)) == "Łódź");
    CHECK(part.edges == std::vector<Edge>{{NodeId(0), NodeId(1)}});
    CHECK(part.edgeAttributes[0].text(0) == "1083369600");
    CHECK(part.labels.values.find("Windhoek") == kNoIndex);
    CHECK(cellTypeOf(part.nodeAttributes[2]) == ColumnType::Text);
}

}  // namespace strata::test
