#include "base/string_table.hpp"
#include "base/text_format.hpp"
#include "base/text_match.hpp"
#include "base/text_parse.hpp"
#include "support/catch.hpp"

namespace strata::test {

TEST_CASE("A string table numbers distinct strings in order of arrival") {
    StringTable table;
    for (std::uint32_t number = 0; number < 1000; ++number)
        REQUIRE(table.intern(std::to_string(number)) == number);
    CHECK(table.intern("7") == 7);
    CHECK(table.find("007") == kNoIndex);
    CHECK(table[999] == "999");
}

TEST_CASE("only a closing hint at a flag is left out of a note") {
    CHECK(withoutFlagHint("Labels: \"name\" (see --label)") == "Labels: \"name\"");
    for (const std::string_view whole :
         {"", "Header: \"a (see --b)\"", "Header: \"a (see --b)\" (2 columns)"})
        CHECK(withoutFlagHint(whole) == whole);
}

TEST_CASE("text is cut between characters, and becomes one line") {
    CHECK(truncated("Łódź", 4) == "Łódź");
    CHECK(truncated("Łódź", 2) == "Łó…");
    CHECK(truncated("a\nb\x1b[0m", 20) == "a b [0m");
}

TEST_CASE("counts have commas and a plural") {
    CHECK(counted(1, "node") == "1 node");
    CHECK(counted(0, "node") == "0 nodes");
    CHECK(counted(1'002'030, "edge") == "1,002,030 edges");
}

TEST_CASE("a number fills its text and is finite") {
    CHECK(parseNumber("+1.5e2") == 150);
    for (const char* text : {"", "+-1", "1 ", "1,5", "nan", "inf", "1e999", "0x10"})
        CHECK_FALSE(parseNumber(text));
}

TEST_CASE("a list loses its blanks and its empty parts") {
    CHECK(splitList(" a b,, c ,") == std::vector<std::string>{"a b", "c"});
}

TEST_CASE("only a near word is suggested") {
    CHECK(editDistance("kitten", "sitting") == 3);
    CHECK(editDistance("ab", "ba") == 1);
    const std::vector<std::string_view> words{"latitude", "longitude"};
    CHECK(didYouMean("Lattitude", words) == "; did you mean 'latitude'?");
    CHECK(didYouMean("city", words).empty());
}

}  // namespace strata::test
