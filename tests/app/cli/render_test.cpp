// What `strata render` draws and says.
#include <fstream>
#include <sstream>

#include "app/running.hpp"
#include "support/catch.hpp"

namespace strata::test {
namespace {

std::string renderedSvg(const TeamsFolder& folder, Words flags) {
    flags.insert(flags.begin(), {"render", "teams.csv", "--nodes", "ages.csv", "-o", "figure.svg"});
    Process program(withoutDisplay(flags), folder.path);
    REQUIRE(program.finish() == 0);
    return (std::ostringstream() << std::ifstream(folder.path / "figure.svg").rdbuf()).str();
}

}  // namespace

TEST_CASE(
    "a figure's stability comes from as many runs as were asked for, also when a filter hides the focus") {
    const TeamsFolder folder;
    CHECK_THAT(renderedSvg(folder, {"--color-by", "stability", "--stability", "3", "--method", "focus",
                                    "--focus", "7", "--filter", "age > 20"}),
               mentions("over 3 other seeds"));
}

TEST_CASE("a figure without a legend still says that it is filtered") {
    const TeamsFolder folder;
    CHECK_THAT(renderedSvg(folder, {"--filter", "age > 20", "--color-by", "age", "--no-legend"}),
               mentions("Filter: age") && !mentions(">age<"));
}

TEST_CASE("a graph without nodes gives no film") {
    const TeamsFolder folder;
    std::ofstream(folder.path / "empty.gml") << "graph [ ]";
    Process program(withoutDisplay({"render", "empty.gml", "-o", "film.gif"}), folder.path);
    CHECK(program.finish() == 1);
    CHECK_THAT(program.errors(), mentions("no nodes"));
}

}  // namespace strata::test
