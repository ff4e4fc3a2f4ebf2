#include <array>
#include <ctime>
#include <thread>

#include "graph/columns/column_store.hpp"
#include "graph/columns/dates.hpp"
#include "graph/columns/distribution.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::test {
namespace {

Column columnOf(const std::vector<std::string>& cells, const std::string& name = "c",
                DeclaredType declared = {}) {
    auto attribute = std::make_shared<Attribute>(Attribute{.name = name, .declared = declared});
    for (std::size_t row = 0; row < cells.size(); ++row) attribute->set(row, cells[row]);
    return typedColumn(attribute, cells.size());
}

}  // namespace

TEST_CASE("a column takes the narrowest type that holds its cells") {
    for (const auto& [cells, type] : std::vector<std::pair<std::vector<std::string>, std::string>>{
             {{"1", "-20", "", "NA", "null"}, "integer"},
             {{"0", "1"}, "integer"},
             {{"1", "0.5", "1e3", "NaN"}, "number"},
             {{"TRUE", "false", "NA"}, "boolean"},
             {{"2004-05-17", "2004/06/01 09:30", "NA"}, "date"},
             {{"2004-05-17", "2004-02-30"}, "text"},
             {{"007", "12"}, "text"},
             {{"0039", "1040"}, "text"},
             {{"+4930123456"}, "text"},
             {{"9007199254740993"}, "text"},
             {{"NA", "ZA"}, "text"},
             {{"NA"}, "text"},
             {{"", ""}, "text"}}) {
        CAPTURE(cells);
        CHECK(nameOf(columnOf(cells).type) == type);
    }
}

TEST_CASE("NA is missing among numbers, and Namibia among text") {
    CHECK(columnOf({"1", "NA"}).isMissing(1));
    CHECK(columnOf({"ZA", "NA"}).shown(1) == "NA");
    CHECK(columnOf({"ZA", ""}).isMissing(1));
}

TEST_CASE("a declared type holds unless the cells contradict it") {
    CHECK(columnOf({"1", "2"}, "c", DeclaredType::String).type == ColumnType::Text);
    CHECK(columnOf({"1", "2"}, "c", DeclaredType::Double).type == ColumnType::Number);
    CHECK(columnOf({"1", "0"}, "c", DeclaredType::Boolean).type == ColumnType::Boolean);
    CHECK(columnOf({"007"}, "c", DeclaredType::Int).numbers == std::vector{7.0});
    CHECK(columnOf({"1", "many"}, "c", DeclaredType::Int).type == ColumnType::Text);
}

TEST_CASE("Unix times are dates, but other large numbers are not") {
    CHECK(columnOf({"1082040961"}, "column3").shown(0) == "2004-04-15 14:56:01");
    CHECK(columnOf({"1082040961000"}, "created_at").shown(0) == "2004-04-15 14:56:01");
    CHECK(columnOf({"1082040961"}, "population").type == ColumnType::Whole);
    CHECK(columnOf({"1082040961", "12"}, "time").type == ColumnType::Whole);
    CHECK(cellTypeOf(*columnOf({"1082040961"}, "time").cells) == ColumnType::Whole);
}

TEST_CASE("dates agree with the C library's calendar") {
    for (std::time_t time = -3'000'000'000; time < 5'000'000'000; time += 7'777'777) {
        std::tm parts{};
        std::array<char, 32> text{};
        std::strftime(text.data(), text.size(), "%F %T", gmtime_r(&time, &parts));
        REQUIRE(timeText(static_cast<double>(time), TimeUnit::Second) == text.data());
        REQUIRE(parsePeriod(text.data()).value().begin == static_cast<double>(time));
    }
    const Period leapMonth = parsePeriod("2004-02").value();
    CHECK(leapMonth.end - leapMonth.begin == 29 * 86400);
    CHECK(parsePeriod("1970-01-01T02:00:00.5+02:00").value().begin == 0.5);
    for (const char* text : {"", "04-05-17", "2004-13", "2004-00", "2004-05-17 25:00", "2004-05-17x"})
        CHECK_FALSE(parsePeriod(text));
}

TEST_CASE("a long tail gets a scale that is truly logarithmic") {
    std::vector<double> values(100, 1);
    values.push_back(10'000);
    const ValueScale scale(values);
    REQUIRE(scale.logarithmic());
    CHECK(scale.shareOf(10) == Approx(0.25));
    CHECK(scale.valueAt(0.5) == Approx(100));

    values.push_back(0);
    CHECK(ValueScale(values).shareOf(ValueScale(values).valueAt(0.3)) == Approx(0.3));
    values.push_back(-1);
    CHECK_FALSE(ValueScale(values).logarithmic());
    CHECK(ValueScale(std::vector{-1e308, 1e308}).shareOf(0) == 0.5);
}

TEST_CASE("a distribution counts every row once") {
    const Distribution numbers = distributionOf(columnOf({"1", "3", "3", "NA", "4"}), 5);
    CHECK(numbers.bins == std::vector<std::size_t>{1, 0, 2, 1});
    CHECK(numbers.missing == 1);
    const Distribution text = distributionOf(columnOf({"a", "b", "b", ""}), 4);
    REQUIRE(text.categories.size() == 2);
    CHECK((text.categories[0].value == "b" && text.categories[0].count == 2 && text.missing == 1));
}

TEST_CASE("a file's column hides the measure of its name") {
    Graph graph = graphOf(2, {{0, 1}});
    graph.nodeAttributes = {*columnOf({"7", "8"}, "Degree").cells};
    const ColumnStore store(std::make_shared<const Graph>(graph));
    CHECK(store.get(RowKind::Nodes, "degree", {})->numbers == std::vector{7.0, 8.0});
    CHECK_THROWS_WITH(store.get(RowKind::Nodes, "pagernak", {}), mentions("did you mean 'pagerank'"));
}

TEST_CASE("threads share one computation of a column, and a cancelled one leaves nothing behind") {
    const ColumnStore store(std::make_shared<const Graph>(graphOf(300, randomPairs(300, 900, 1))));
    std::stop_source source;
    const Progress cancelling{source.get_token(), [&](float /*fraction*/) { source.request_stop(); }};
    CHECK_THROWS_AS(store.get(RowKind::Nodes, "betweenness", cancelling), Cancelled);
    CHECK((store.ready(RowKind::Nodes, "betweenness") == nullptr && !store.activity()));

    std::shared_ptr<const Column> other;
    std::thread thread([&] { other = store.get(RowKind::Nodes, "betweenness", {}); });
    const auto own = store.get(RowKind::Nodes, "betweenness", {});
    thread.join();
    CHECK(own == other);
}

}  // namespace strata::test
