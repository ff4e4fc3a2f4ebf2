// Seeded, damaged texts for the small parsers that no fuzzer links: option values, paper sizes and script
// lines.
#include "app/script/script_words.hpp"
#include "base/error.hpp"
#include "base/random.hpp"
#include "io/read/text/unicode.hpp"
#include "pipeline/files/write_file.hpp"
#include "pipeline/options/palettes.hpp"
#include "render/figure/paper.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace strata::test {
namespace {

/// Gives `use` each example after a few random cuts and insertions, and returns how many it took without
/// Error.
int countAccepted(const std::vector<std::string>& examples, int rounds, auto&& use) {
    const std::vector<std::string> pieces{"#", "=#", ",", "\"",   "\\",  "^", " ",    "x",
                                          "-", "0",  "9", "1e99", "nan", "é", "\xFF", std::string(1, '\0')};
    Random random(Catch::rngSeed());
    int accepted = 0;
    for (int round = 0; round < rounds; ++round) {
        std::string text = examples[random.below(size32(examples))];
        for (std::uint32_t left = random.below(4); left > 0; --left) {
            const std::uint32_t at = random.below(size32(text) + 1);
            const std::uint32_t cut = random.below(3);
            text.replace(at, cut, random.below(3) == 0 ? "" : pieces[random.below(size32(pieces))]);
        }
        CAPTURE(text);
        try {
            use(text);
            ++accepted;
        } catch (const Error&) {
            continue;
        }
    }
    return accepted;
}

}  // namespace

TEST_CASE("any value that an option takes can be stored and read back") {
    for (const OptionSpec& spec : optionTable()) {
        if (spec.local) continue;
        CAPTURE(spec.name);
        const std::vector<std::string> examples{optionText(Options(), spec), "0,2", "#1b9e77,#d95f02",
                                                "a,b=#1b9e77,7^1=#d95f02"};
        CHECK(countAccepted(examples, 60, [&](const std::string& text) {
                  Options options;
                  setOption(options, spec.name, text);
                  const StoredOptions stored = storedOptions(options);
                  REQUIRE(io::isValidText(stored.at(std::string(spec.name))));
                  REQUIRE(optionsFrom(stored) == options);
              }) > 0);
    }
}

TEST_CASE("any list of chosen colours can take one more") {
    CHECK(countAccepted({"a,b=#1b9e77,7^1=#d95f02"}, 1000, [](const std::string& text) {
              const std::size_t before = parseChosenColors(text).size();
              std::vector<ChosenColor> after;
              REQUIRE_NOTHROW(after = parseChosenColors(withChosenColor(text, "new", 1)));
              REQUIRE((after.size() == before + 1 && after.back().key == "new"));
          }) > 100);
}

TEST_CASE("any size on paper is refused or can be printed") {
    CHECK(countAccepted({"180x120mm", "7.5x5in", "A4"}, 1000, [](const std::string& text) {
              const Point size = parsePaperSize(text).value_or(Point(20));
              REQUIRE((size.x >= 20 && size.y >= 20 && size.x <= 2000 && size.y <= 2000));
          }) > 100);
}

TEST_CASE("any line of a script is refused or names nodes of the graph") {
    const Graph graph = graphOf(10, {{0, 1}});
    CHECK(countAccepted({R"(1 "2"^1 9^20)", R"("3" 0^0)"}, 1000, [&](const std::string& text) {
              for (ScriptWords words(text); !words.atEnd();) {
                  const ItemRef ref = words.ref(graph);
                  REQUIRE(ref.node.index < 10);
              }
          }) > 100);
}

}  // namespace strata::test
