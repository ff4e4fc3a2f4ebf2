#include "base/error.hpp"
#include "io/read/limits.hpp"
#include "io/read/prescan/prescan.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

namespace strata::test {
namespace {

io::LimitScanner::Result scanned(const std::string& text) {
    const Progress progress;
    const io::StoredBytes stored{"input", text.size(), nullptr, text};
    return io::scanLimits(*io::streamOf(stored, progress), stored.name, {});
}

/// A format's way to nest. Each of `decoys` holds a bracket that is none. `{}` stands for a running number.
struct Nest {
    std::string start;
    std::string open;
    std::string close;
    std::string end;
    std::vector<std::string> decoys;

    [[nodiscard]] std::string text(std::size_t depth, const std::string& inside, std::size_t copies) const {
        std::string all = start;
        std::size_t number = 0;
        const auto add = [&](std::string part) {
            if (const std::size_t at = part.find("{}"); at != part.npos)
                part.replace(at, 2, std::to_string(++number));
            all += part;
        };
        for (std::size_t copy = 0; copy < copies; ++copy) add(inside);
        for (std::size_t level = 0; level < depth; ++level) add(open);
        for (std::size_t level = 0; level < depth; ++level) add(close);
        return all + end;
    }
};

std::vector<Nest> nests() {
    const std::vector<std::string> xmlDecoys{
        "<!-- <node> - > <node> -->", "<![CDATA[<node> ]] > <node>]]]>", "<?note > <node> ?>",
        "<node id='{}>' a=\"'\"/>",   "<node id='{}' a='/>'></node\n>",  "<nodelike></nodelike>"};
    return {
        {"graph [ node [ id 0 ] ",
         "a [ ",
         "] ",
         "]",
         {"a \"[\" ", "# [ \"\n", "# [\r", "a [ b c#d ] ", "a \"b\\\" [\" ", "a [ b \"c\\\" ] ",
          "a \"b\\\"\n"}},
        {"graph { a ",
         "{ ",
         "} ",
         "}",
         {"\"{\" ", "\"\\\"{\" ", "// { \"\n", "/* { **/ ", "\n# {\n", "<<b>{</b>{> "}},
        {"(tlp \"2.3\" (nodes 0) ",
         "(a ",
         ") ",
         ")",
         {"(a \"(\") ", "(a \"\\\"(\") ", "; ( \"\n", "(a b;c) "}},
        {R"({"nodes": ["a"], "links": [], "b": [)",
         "[",
         "]",
         "]}",
         {R"("[{",)", R"("\"[",)", R"("\\",[],)", "// [ \"\n", "/* { **/"}},
        {"<!DOCTYPE graphml [<!ENTITY a '<node>'>]><graphml><graph>", "<node id='{}'><graph>",
         "</graph></node>", "</graph></graphml>", xmlDecoys},
        {"<graphml><graph><node id='a'/>", "<unknown><b>", "</b></unknown>", "</graph></graphml>", xmlDecoys},
        {"<gexf><graph><nodes>", "<x:node id='{}'><nodes>", "</nodes></x:node>", "</nodes></graph></gexf>",
         xmlDecoys}};
}

}  // namespace

TEST_CASE("the limit scanner takes for a bracket only what the reader does") {
    // So many fill several of the stream's buffers, whose ends then fall within them.
    constexpr std::size_t kCopies = 20'000;
    for (const Nest& nest : nests()) {
        for (const std::string& decoy : nest.decoys) {
            CAPTURE(nest.start, decoy);
            CHECK_NOTHROW(readText(nest.text(2, decoy, 3)));
            const std::string text = nest.text(2, decoy, kCopies);
            const io::LimitScanner::Result result = scanned(text);
            CHECK(result.size == text.size());
            CHECK(result.stillOpen == 0);
            CHECK_THROWS_WITH(scanned(nest.text(limits::kDepth + 3, decoy, 1)), mentions("nesting"));
        }
    }
}

TEST_CASE("the limit scanner refuses no depth that the reader takes, and names the line") {
    for (const Nest& nest : nests()) {
        CAPTURE(nest.start);
        for (std::size_t depth = limits::kDepth - 1; depth <= limits::kDepth + 3; ++depth) {
            const std::string text = nest.text(depth, "\n", 100'000);
            try {
                scanned(text);
                CHECK(depth < limits::kDepth + 3);
            } catch (const Error& refusal) {
                CHECK_THAT(refusal.what(), mentions("input, line 100001: the nesting"));
                CHECK_THROWS_WITH(readText(text), mentions("nesting"));
            }
        }
    }
}

}  // namespace strata::test
