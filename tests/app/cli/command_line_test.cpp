// What needs no window: flags, exit statuses and the words of a script.
#include "app/cli/command_line.hpp"

#include <fstream>

#include "app/running.hpp"
#include "app/script/script_words.hpp"
#include "base/error.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::test {

TEST_CASE("flags reach the invocation") {
    const Invocation render =
        parseCommandLine({"render", "a b.csv", "-o", "out.PNG", "--size", "640x480", "--tau=-0.5",
                          "--unweighted", "--weight", "3", "--threads", "2"})
            .value();
    CHECK(render.subcommand == Subcommand::Render);
    CHECK(render.open.path == "a b.csv");
    CHECK(render.open.read.weight == "3");
    CHECK(render.open.overrides == OptionTexts{{"tau", "-0.5"}, {"unweighted", "true"}});
    CHECK(render.output == "out.PNG");
    CHECK(render.size == glm::ivec2(640, 480));
    CHECK(render.threads == 2);

    CHECK(parseCommandLine({}).value().subcommand == Subcommand::View);
    CHECK(parseCommandLine({"info", "-"}).value().open.path == "-");
    CHECK(parseCommandLine({"info", "--", "-odd.csv"}).value().open.path == "-odd.csv");
}

TEST_CASE("bad usage is explained") {
    for (const auto& [arguments, reason] : std::vector<std::pair<Words, std::string>>{
             {{"clustre", "a.csv"}, "did you mean 'cluster'"},
             {{"a.csv", "b.csv"}, "one file at a time"},
             {{"a.csv", "--resolutoin", "2"}, "did you mean '--resolution'"},
             {{"a.csv", "--resolution", "0"}, "from 0.001"},
             {{"a.csv", "--size", "640"}, "1600x900"},
             {{"a.csv", "--layout", "none"}, "needs a layout"},
             {{"a.csv", "--format", "grapml"}, "did you mean 'graphml'"},
             {{"-", "--script", "-"}, "standard input"},
             {{"cluster"}, "which file"},
             {{"cluster", "a.csv", "-o", "out.png"}, ".graphml"},
             {{"render", "a.csv"}, "--output"}}) {
        CAPTURE(arguments);
        CHECK_THROWS_AS(parseCommandLine(arguments), UsageError);
        CHECK_THROWS_WITH(parseCommandLine(arguments), mentions(reason));
    }
}

TEST_CASE("an output may not replace an input") {
    const TeamsFolder folder;
    const std::string edges = folder.path / "teams.csv";
    const std::string nodes = folder.path / "ages.csv";
    CHECK_THROWS_WITH(parseCommandLine({"cluster", edges, "-o", folder.path / "." / "teams.csv"}),
                      mentions("replace the input"));
    CHECK_THROWS_WITH(parseCommandLine({"cluster", edges, "--nodes", nodes, "-o", nodes}),
                      mentions("replace the input"));
    CHECK_NOTHROW(parseCommandLine({"cluster", edges, "-o", nodes}));
}

TEST_CASE("the examples in each command's help are accepted") {
    const std::string command = GENERATE("", "info", "cluster", "render", "similarity", "compare");
    Process program(withoutDisplay(command.empty() ? Words{"--help"} : Words{command, "--help"}), ".");
    int examples = 0;
    bool begun = false;
    while (const auto line = program.readLine()) {
        const std::size_t at = line->find("strata ");
        begun |= *line == "Examples:";
        if (!begun || at == std::string::npos) continue;
        Words arguments;
        for (ScriptWords words(line->substr(at + 7)); !words.atEnd();)
            arguments.push_back(words.word("a word"));
        CAPTURE(*line);
        CHECK(parseCommandLine(arguments).has_value());
        ++examples;
    }
    CHECK(examples > 0);
}

TEST_CASE("the exit status tells success from bad input and bad usage") {
    const TeamsFolder folder;
    std::ofstream(folder.path / "cut.gml") << "graph [\nnode [ id 1 ]\nedge [ source 1";
    for (const auto& [arguments, status, cause] : std::vector<std::tuple<Words, int, std::string>>{
             {{"--help"}, 0, ""},
             {{"cluster", "teams.csv", "-o", "saved.strata"}, 0, ""},
             {{"render", "saved.strata", "--size", "300x200", "-o", "figure.png"}, 0, ""},
             {{"info", "absent.csv"}, 1, "absent.csv"},
             {{"info", "cut.gml"}, 1, "cut.gml, line 3"},
             {{"cluster", "teams.csv", "--focus", "nobody"}, 1, "nobody"},
             {{"cluster", "teams.csv", "-o", "absent/out.csv"}, 1, "absent/out.csv"},
             {{"teams.csv"}, 1, "no display"},
             {{"cluster", "teams.csv", "--levels", "many"}, 2, "--help"}}) {
        CAPTURE(arguments);
        Process program(withoutDisplay(arguments), folder.path);
        CHECK(program.finish() == status);
        CHECK_THAT(program.errors(), mentions(cause));
    }
    CHECK(std::filesystem::file_size(folder.path / "figure.png") > 5000);
}

TEST_CASE("without a display a script answers each line and ends") {
    const TeamsFolder folder;
    Process program(withoutDisplay({"teams.csv", "--size", "640x480", "--script", "-"}), folder.path);
    const auto ask = [&](const std::string& lines) {
        program.write(lines);
        return nlohmann::json::parse(program.readLine().value());
    };
    CHECK(ask("# A comment\n\nfocus 7^1\r\n")["ok"] == true);
    CHECK_THAT(ask("foccus 7\n")["error"].get<std::string>(), mentions("did you mean 'focus'"));
    CHECK(ask("focus 7^9\n")["ok"] == false);
    CHECK(ask("state\n")["focus"].get<std::string>().ends_with("^1"));
    CHECK(program.finish() == 0);
}

TEST_CASE("a script's words are split at blanks, except in quotes") {
    ScriptWords words(R"(  rename	"a \"b\" \\ c" 2.5  the  rest )");
    CHECK(words.word("") == "rename");
    CHECK(words.word("") == R"(a "b" \ c)");
    CHECK_THROWS_WITH(words.requireEnd(), mentions("2.5"));
    CHECK(words.number("", 0, 3) == 2.5);
    CHECK(words.rest("") == "the  rest");
    CHECK_THROWS_WITH(words.word("a name"), "a name is missing");

    for (const char* line : {"\"open", "\"open\\"})
        CHECK_THROWS_WITH(ScriptWords(line).word(""), mentions("not closed"));
    for (const char* line : {"1.5", "4", "-1", "one"})
        CHECK_THROWS_AS(ScriptWords(line).wholeNumber("", 0, 3), Error);
}

TEST_CASE("a reference to any id reads back") {
    Graph graph = graphOf(0, {});
    for (const char* id :
         {"plain", "two words", "a^2", "\"q\"", "back\\", "back\\ slash\\", "東京", "#1", ""})
        graph.ids.intern(id);
    for (const NodeId node : graph.nodes()) {
        for (const ItemRef ref : {ItemRef{node}, ItemRef{node, LevelId(3)}}) {
            ScriptWords words(refText(graph, ref) + " next");
            CHECK(words.ref(graph) == ref);
            CHECK(words.word("") == "next");
        }
    }
}

}  // namespace strata::test
