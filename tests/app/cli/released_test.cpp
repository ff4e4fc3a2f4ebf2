// What earlier releases offered and stored must keep working. Each folder of fixtures/released was written by
// the commit that names it, and is never changed.
#include <fstream>
#include <set>
#include <sstream>

#include "app/running.hpp"
#include "io/read/read.hpp"
#include "support/catch.hpp"

namespace strata::test {
namespace {

using Path = std::filesystem::path;

std::vector<Path> filesIn(const Path& folder) {
    std::vector<Path> paths{std::filesystem::directory_iterator(folder), {}};
    std::ranges::sort(paths);
    return paths;
}

std::vector<Path> releases() {
    return filesIn(STRATA_FIXTURES "/released");
}

Words wordsOf(const std::string& text) {
    std::istringstream stream(text);
    return {std::istream_iterator<std::string>(stream), {}};
}

/// The rows of a table of two columns, without its header.
std::vector<std::pair<std::string, std::string>> pairsIn(const Path& path) {
    std::vector<std::pair<std::string, std::string>> rows;
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);)
        rows.emplace_back(line.substr(0, line.find('\t')), line.substr(line.find('\t') + 1));
    REQUIRE(rows.size() > 1);
    return {rows.begin() + 1, rows.end()};
}

std::string outputOf(const Words& arguments, const Path& folder) {
    Process program(withoutDisplay(arguments), folder);
    std::string output;
    while (const auto line = program.readLine()) output += *line + '\n';
    const int status = program.finish();
    CAPTURE(arguments, program.errors());
    REQUIRE(status == 0);
    return output;
}

/// The first field of `before` that `now` lacks or has changed; empty if there is none. New fields are
/// allowed, and so is a change to the automatic name of a cluster.
std::string firstChange(const nlohmann::json& now, const nlohmann::json& before, const std::string& path) {
    const std::set<std::string> givenNames{"Öl & <Wasser>", "Second grove", "north", "oak"};
    if (before.is_primitive())
        return now == before ? "" : path + " is " + now.dump() + ", not " + before.dump();
    if (now.type() != before.type() || (before.is_array() && now.size() != before.size()))
        return path + " has another shape";
    const bool automaticName = before.contains("parent") && !before.contains("id") &&
                               !givenNames.contains(before["label"].get<std::string>());
    for (const auto& field : before.items()) {
        if (before.is_object() && !now.contains(field.key())) return path + " lacks " + field.key();
        if (automaticName && field.key() == "label") continue;
        const nlohmann::json& value = before.is_array() ? now[std::stoul(field.key())] : now[field.key()];
        std::string change = firstChange(value, field.value(), path + "/" + field.key());
        if (!change.empty()) return change;
    }
    return "";
}

}  // namespace

TEST_CASE("released documents open, export what they did, and draw", "[released]") {
    const ScratchFolder folder;
    int documents = 0;
    for (const Path& document : filesIn(GENERATE(from_range(releases())))) {
        if (document.extension() != ".strata") continue;
        CAPTURE(document);
        ++documents;
        outputOf({"cluster", document, "-o", "now.json"}, folder.path);
        const auto before =
            nlohmann::json::parse(openSource(Path(document).replace_extension(".json.gz")).bytes);
        CHECK_THAT(firstChange(nlohmann::json::parse(std::ifstream(folder.path / "now.json")), before, ""),
                   Catch::Matchers::Equals(""));
        if (document.stem() != "no-layout")
            outputOf({"render", document, "--size", "400x300", "-o", "figure.svg"}, folder.path);
    }
    CHECK(documents >= 8);
}

TEST_CASE("released flags are still offered", "[released]") {
    for (const auto& [command, flags] : pairsIn(GENERATE(from_range(releases())) / "flags.tsv")) {
        std::string help = outputOf(wordsOf(command + " --help"), ".");
        std::ranges::replace_if(
            help, [](unsigned char c) { return std::isalnum(c) == 0 && c != '-'; }, ' ');
        const Words offered = wordsOf(help);
        for (const std::string& flag : wordsOf(flags)) {
            CAPTURE(command, flag);
            CHECK(std::ranges::count(offered, flag) > 0);
        }
    }
}

TEST_CASE("a released script runs, and its answers have their fields", "[released]") {
    const Path release = GENERATE(from_range(releases()));
    const ScratchFolder folder;
    Process viewer(withoutDisplay({release / "edges.csv", "--nodes", release / "nodes.csv", "--size",
                                   "800x600", "--script", "-"}),
                   folder.path);
    for (const auto& [line, keys] : pairsIn(release / "script.tsv")) {
        viewer.write(line + "\n");
        const auto answer = nlohmann::json::parse(viewer.readLine().value_or("{}"));
        INFO(line << " answers " << answer.dump() << viewer.errors());
        REQUIRE(answer.value("ok", false));
        for (const std::string& key : wordsOf(keys)) CHECK(answer.contains(key));
    }
    CHECK(viewer.finish() == 0);
}

TEST_CASE("the table of clusters keeps its released columns", "[released]") {
    const Path release = GENERATE(from_range(releases()));
    const std::string table =
        outputOf({"cluster", release / "edges.csv", "--nodes", release / "nodes.csv"}, ".");
    CHECK_THAT(table.substr(0, table.find('\n')),
               Catch::Matchers::Matches(R"(id,label(,level\d+)+,x,y,name,wood,valley,height,code)"));
}

}  // namespace strata::test
