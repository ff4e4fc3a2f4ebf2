#include <fmt/format.h>
#include <tbb/global_control.h>

#include <fstream>

#include "base/error.hpp"
#include "base/random.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

using namespace strata;
using namespace strata::test;

namespace {

/// One block, which is read row by row.
constexpr std::size_t kWholeFile = std::size_t{1} << 30U;

/// All that reading gives, or its error.
std::string outcomeOf(std::string_view text, ReadOptions options, std::size_t blockBytes) {
    options.blockBytes = blockBytes;
    try {
        const auto [graph, report] = readText(text, options);
        std::string all = fmt::format("{}\n{}\n{}\n", fmt::join(report.notes, "\n"),
                                      fmt::join(report.warnings, "\n"), edgesOf(graph));
        for (const NodeId node : graph.nodes()) all += fmt::format("{}|", graph.id(node));
        for (const auto* attributes : {&graph.nodeAttributes, &graph.edgeAttributes}) {
            for (const Attribute& attribute : *attributes) {
                all += fmt::format("\n{}: {} ", attribute.name, fmt::join(attribute.codes, " "));
                for (std::uint32_t code = 0; code < attribute.values.size(); ++code)
                    all += fmt::format("{}|", attribute.values[code]);
            }
        }
        return all;
    } catch (const Error& error) {
        return fmt::format("error: {}", error.what());
    }
}

/// Random tables. `~` stands for the separator.
class MessyTables {
public:
    explicit MessyTables(std::uint64_t seed)
        : dice_(seed), separator_(pick({",", ";", "\t", " "})), lineEnd_(pick({"\n", "\r\n"})) {}

    std::string edges() {
        const bool commas = separator_ != "," && dice_.below(2) == 0;
        return table("source~target~weight~kind~type", [&] {
            const std::string weight =
                fmt::format(fmt::runtime(pick({"{}", "{}.5", "{}.250", "0.{}"})), 1 + dice_.below(9));
            const std::string odd = pick({"NA", "\"\"", "1e-60", "+3", "-0", "1.5D0"});
            std::string row = id() + "~" + id() + "~";
            for (const char c : dice_.below(12) == 0 ? odd : weight) row += c == '.' && commas ? ',' : c;
            return row + "~" + value() + pick({"", "~directed", "~undirected"});
        });
    }

    /// Mostly two numbers and perhaps a weight.
    std::string numberedEdges() {
        const std::string weight = pick({"", "~2", "~1.250", "~0.5", separator_ == "," ? "~3e2" : "~1,5"});
        return table(weight.empty() ? "source~target" : "source~target~weight", [&] {
            if (dice_.below(8) > 0) return fmt::format("{}~{}{}", dice_.below(90), dice_.below(90), weight);
            return pick({"007~1", "x~5", " 8~9", "4000000000~1", "1~2", "\"a\n1~2\n4~5\n6~7\n8~9\nb\"~2"}) +
                   (weight.empty() ? "" : pick({"", "~1e-60", "~NA", "~+3", "~-0", "~7 ", "~1.500"}));
        });
    }

    std::string nodes() {
        return table("id~label~group", [&] { return id() + "~" + value() + "~" + pick({"a", "b", "'=c"}); });
    }

    [[nodiscard]] ReadOptions options() const {
        return {.separator = separator_ == " " ? "space" : separator_, .header = "yes"};
    }

private:
    std::string pick(std::initializer_list<std::string_view> choices) {
        return std::string(choices.begin()[dice_.below(size32(choices))]);
    }

    std::string id() {
        return fmt::format(fmt::runtime(pick({"{}", "{}", "n{}", "\"n{}\"", "0{}", "9999{}", "é{}"})),
                           dice_.below(30));
    }

    std::string value() {
        return pick({"red", "blue", "\"a~b\"", "\"say \"\"hi\"\"\"", "\"two\nlines\"", "\"\"", "\"x\"y",
                     "\"a\n1~2~3~z\n4~5~6~z\n\"", "\"a\n\"\"q\"\"~2~3\n# b\n7~8~9\nc\""});
    }

    std::string table(const std::string& header, const std::function<std::string()>& row) {
        std::string rows = header + "\n";
        for (int count = 0; count < 120; ++count) {
            const std::string odd =
                pick({"", "# note", "% a~b", "// c", "#tag~1", "  # d", "4~", "-~5", header});
            rows += (dice_.below(10) == 0 ? odd : row()) + "\n";
        }
        std::string text;
        for (const char c : rows) text += c == '~' ? separator_ : c == '\n' ? lineEnd_ : std::string(1, c);
        return text;
    }

    Random dice_;
    std::string separator_;
    std::string lineEnd_;
};

/// Returns the outcome.
std::string requireSameInBlocks(std::string_view text, const ReadOptions& options) {
    std::string rowByRow = outcomeOf(text, options, kWholeFile);
    REQUIRE(outcomeOf(text, options, 25) == rowByRow);
    const tbb::global_control oneThread(tbb::global_control::max_allowed_parallelism, 1);
    REQUIRE(outcomeOf(text, options, 70) == rowByRow);
    return rowByRow;
}

}  // namespace

TEST_CASE("an edge table read in blocks gives the graph and the messages that it gives row by row") {
    MessyTables tables(GENERATE(range(0, 12)));
    const std::string outcome = requireSameInBlocks(tables.edges(), tables.options());
    CHECK_THAT(outcome, mentions("on line") && mentions("\nkind: ") && !mentions("error: "));
}

TEST_CASE("so does a list of numbered edges with odd rows among them") {
    MessyTables tables(GENERATE(range(0, 16)));
    CHECK_THAT(requireSameInBlocks(tables.numberedEdges(), tables.options()), !mentions("error: "));
}

TEST_CASE("a node table read in blocks gives what it gives row by row") {
    MessyTables tables(GENERATE(range(0, 4)));
    const ScratchFolder folder;
    ReadOptions options = tables.options();
    CHECK_THAT(requireSameInBlocks(tables.nodes(), options), mentions("\ngroup: "));
    options.nodeTable = folder.path / "nodes.txt";
    std::ofstream(options.nodeTable) << tables.nodes();
    CHECK_THAT(requireSameInBlocks(tables.edges(), options), mentions("Rows that repeat an id"));
}

TEST_CASE("lists, dictionaries, escapes and two kinds of node are the same in blocks") {
    const auto [head, row, cellSeparator] = GENERATE(table<std::string, std::string, std::string>({
        {"paper,cites,year\n", "p{0},p{1}|q{0},19{1}\n", "|"},
        {"", "{0} {1} {{'weight': {1}.5, 'color': 'c{0}'}}\n", ""},
        {"", "({0}, 1) ({1}, 2) {{}}\n", ""},
        {"a\tb\tnote\nx\ty\t\\N\n", "n{0}\tm\\t{1}\tone\\\nline\n", ""},
        {"% bip unweighted\n", "{0} {1}\n", ""},
        {"source,target,source_label,target_label\n", "{0},{1},Name {0},Name {1}\n", ""},
    }));
    std::string text = head;
    for (int at = 0; at < 90; ++at) text += fmt::format(fmt::runtime(row), 10 + at % 23, 10 + at * 7 % 31);
    CHECK_THAT(requireSameInBlocks(text, {.cellSeparator = cellSeparator}), !mentions("error: "));
}

TEST_CASE("an error in a block names its line") {
    const std::string bad = GENERATE("1,2,heavy", "1,2,1e30", "1,2,3,4,5,6", "1,2,3,\"open");
    const auto line = GENERATE(1100, 1101, 1102);
    std::string text = "source,target,weight,note\n1,2,3,\"two\nlines\"\n";
    for (int at = 4; at < 1120; ++at) text += at == line ? bad + "\n" : fmt::format("{},7,1,x\n", at % 50);
    const std::string error = fmt::format("error: input, line {}:", line);
    CHECK_THAT(outcomeOf(text, {}, 40), mentions(error));
    text = "source,target,weight\n";
    for (int at = 2; at < 1120; ++at) text += at == line ? bad + "\n" : fmt::format("{},7,1\n", at % 50);
    CHECK_THAT(outcomeOf(text, {}, 40), mentions(error));
}
