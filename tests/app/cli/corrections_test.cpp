// The command line and scripts never lose a correction, a name or an input.
#include <fstream>

#include "app/running.hpp"
#include "support/catch.hpp"

namespace strata::test {
namespace {

struct Outcome {
    int status;
    std::string output;
    std::string errors;
};

Outcome runIn(const ScratchFolder& folder, Words arguments, const std::string& script = "") {
    if (!script.empty()) arguments.insert(arguments.end(), {"--size", "320x240", "--script", "-"});
    Process program(withoutDisplay(arguments), folder.path);
    program.write(script);
    std::string output;
    while (const auto line = program.readLine()) output += *line + "\n";
    const int status = program.finish();
    return {status, output, program.errors()};
}

/// The line of a table of clusters that is about one node.
std::string rowOf(const Outcome& table, const std::string& id) {
    const std::size_t start = table.output.find("\n" + id + ",") + 1;
    return table.output.substr(start, table.output.find('\n', start) - start);
}

}  // namespace

TEST_CASE("clustering a document over itself keeps its corrections") {
    const TeamsFolder folder;
    runIn(folder, {"teams.csv", "--levels", "1"}, "move 5 100^1\nrename 100^1 Mine\nsave d.strata\nquit\n");
    const Outcome corrected = runIn(folder, {"cluster", "d.strata"});
    REQUIRE_THAT(rowOf(corrected, "5"), mentions("Mine"));

    CHECK_THAT(runIn(folder, {"cluster", "d.strata", "--resolution", "1.1", "-o", "d.strata"}).errors,
               mentions("Corrections 1"));
    const Outcome again = runIn(folder, {"cluster", "d.strata"});
    CHECK_THAT(rowOf(again, "5"), !mentions("Mine"));
    CHECK_THAT(rowOf(again, "100"), mentions("Mine"));
    CHECK(runIn(folder, {"cluster", "d.strata", "--kept", "Corrections 1"}).output == corrected.output);
    CHECK_THAT(runIn(folder, {"cluster", "d.strata", "--kept", "other"}).errors, mentions("'Corrections 1'"));

    std::ofstream(folder.path / "teams.csv", std::ios::app) << "new,5\nnew,101\nnew,30\n";
    const Outcome updated =
        runIn(folder, {"cluster", "teams.csv", "--like", "d.strata", "--kept", "Corrections 1"});
    CHECK_THAT(rowOf(updated, "new"), mentions("Mine"));
    CHECK_THAT(updated.errors, mentions("1 node came, 0 went and 180 stayed"));
    CHECK(runIn(folder, {"cluster", "teams.csv", "--like", "teams.csv"}).status == 1);
}

TEST_CASE("the names in a released document follow their clusters") {
    const ScratchFolder folder;
    const Outcome table = runIn(
        folder, {"cluster", STRATA_FIXTURES "/released/f0ec95c/corrected.strata", "--resolution", "1.01"});
    CHECK_THAT(table.output, mentions("Second grove") || mentions("<Wasser>"));
}

TEST_CASE("a script replaces no input, and stops at a failure only under --strict") {
    const TeamsFolder folder;
    const auto size = std::filesystem::file_size(folder.path / "ages.csv");
    const std::string script = "save ages.csv\nsave ./teams.csv\nstate\nquit\n";
    const Outcome lenient = runIn(folder, {"teams.csv", "--nodes", "ages.csv"}, script);
    CHECK(lenient.status == 0);
    CHECK_THAT(lenient.output,
               mentions("input 'ages.csv'") && mentions("input './teams.csv'") && mentions("kept"));
    const Outcome strict = runIn(folder, {"teams.csv", "--nodes", "ages.csv", "--strict"}, script);
    CHECK(strict.status == 1);
    CHECK(std::ranges::count(strict.output, '\n') == 1);
    CHECK(std::filesystem::file_size(folder.path / "ages.csv") == size);
}

TEST_CASE("--by takes a name with a comma, and does not steer a later method") {
    const TeamsFolder folder;
    std::ofstream(folder.path / "towns.csv")
        << "id,land,\"Town, district\"\n0,fr,Lyon\n1,fr,Nice\n2,it,Rome\n";
    const Words grouped{"cluster", "teams.csv", "--nodes", "towns.csv", "--by", "land, Town, district"};
    CHECK_THAT(rowOf(runIn(folder, grouped), "0"), mentions("0,0,Lyon,fr,"));

    Words saving = grouped;
    saving.insert(saving.end(), {"-o", "d.strata"});
    runIn(folder, saving);
    CHECK(runIn(folder, {"cluster", "d.strata", "--method", "auto"}).output ==
          runIn(folder, {"cluster", "teams.csv", "--nodes", "towns.csv"}).output);
}

}  // namespace strata::test
