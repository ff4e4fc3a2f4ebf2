#include "io/read/prescan/prescan.hpp"

#include <sys/resource.h>

#include <csignal>
#include <fstream>

#include "gzipped.hpp"
#include "io/read/limits.hpp"
#include "io/read/source/spill_buffer.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

using namespace strata;
using namespace strata::test;

namespace {

io::GraphSize sizeOf(const std::string& text, const ReadOptions& options = {}) {
    const Progress progress;
    const io::StoredBytes stored{"input", text.size(), nullptr, text};
    return io::prescanSize(*io::streamOf(stored, progress), stored.name, options, SIZE_MAX);
}

/// A copy of `row` for each number below `count`: {0} is the number, {1} another one, and {2} a unique text.
std::string rowsOf(std::string_view row, std::size_t count) {
    std::string all;
    for (std::size_t number = 0; number < count; ++number)
        all += fmt::format(fmt::runtime(row), number, number * 7 % count, fmt::format("0.{}5", number));
    return all;
}

std::string inUtf16(std::string_view ascii) {
    std::string wide = "\xFF\xFE";
    for (const char c : ascii) wide.append(1, c).append(1, '\0');
    return wide;
}

}  // namespace

TEST_CASE("the estimate of distinct texts is within one percent, however often they repeat") {
    for (const std::uint64_t distinct : {0, 1, 1000, 200'000, 3'000'000}) {
        io::DistinctCount count;
        for (std::uint64_t number = 0; number < 2 * distinct; ++number)
            count.add(std::to_string(number % distinct));
        CHECK(count.estimate() >= distinct - distinct / 100);
        CHECK(count.estimate() <= distinct + distinct / 100);
    }
}

TEST_CASE("the prescan agrees with the reader, in every format") {
    // The longer rows come to more than one piece.
    constexpr std::size_t kCount = 30'000;
    const auto rows = [](std::string_view row) { return rowsOf(row, kCount); };
    const std::vector<std::pair<std::string, std::string>> files{
        {"", "# A comment\n" + rows("a{0} b{1} {2}\n")},
        {"", "note,target,source\r" + rows("\"{2}, and more\",{0},{1}\r")},
        {"", inUtf16("from;to\r\n" + rows("one name {0};another name {1}\r\n"))},
        {"", rows("\"{0}\",\"{1}\"\r\n")},
        {"", "[" + rows("[{0}.0, {1}],") + "]"},
        {"adjacency-list", rows("{0}: {1}\n")},
        {"", "% bip unweighted\n" + rows("{0} {1}\n")},
        {"", gzipped(rows("{0}\t{1}\n"))},
        {"", "id,label\n" + rows("{0},{2}\n")},
        {"adjacency-list", rows("a{0} b{1} c{0}\n")},
        {"sif", rows("a {0}\tkind {2}\tb {1}\tc {0}\n")},
        {"",
         "graph [ " + rows("node [ id {0} label \"{2}\" ] edge [ id {2} source {0} target x{1} ]\n") + "]"},
        {"", "<graphml><graph>" + rows("<node id='a {0}'/><edge id='{2}' source='a {0}' target='b {1}'/>") +
                 "</graph></graphml>"},
        {"", "<gexf><graph><nodes>" + rows("<node label=\"{2}\" id=\"{0}\"></node>\n") +
                 "</nodes></graph></gexf>"},
        {"", R"({"nodes": [)" + rows(R"({{"name": "n{0}", "at": [{2}, 1]}},)") + R"(], "links": [)" +
                 rows(R"({{"source": {0}, "target": {1}, "id": "{2}"}},)") + "]}"},
        {"", "[" + rows(R"(["a{0}", "b, {1}", {2}],)") + "]"},
        {"", "digraph {\n" + rows("a{0}:p{0} -> \"b {1}\" [label=\"{2}\"];\n") + "}"},
        {"", "(tlp \"2.3\" (nodes 0..29999 40000)\n" + rows("(edge {0} {0} {1})\n") +
                 "(cluster 1 (nodes 0..9999)))"},
        {"", "% A comment\n*Vertices 5000\n"},
        {"", "%%MatrixMarket matrix coordinate pattern general\n% A comment\n3000 2000 1\n1 2\n"},
        {"metis", "3 2\n2\n1 3\n2\n"}};
    for (const auto& file : files) {
        INFO(file.second.substr(0, 60));
        const ReadOptions options{.format = file.first};
        const Graph graph = readText(file.second, options).graph;
        const io::GraphSize size = sizeOf(file.second, options);
        CHECK(static_cast<double>(size.nodes) == Approx(graph.nodeCount()).epsilon(0.01));
        // A header may count as one.
        CHECK(size.edges <= graph.edges.size() + 1);
        if (!file.second.starts_with("digraph")) CHECK(size.edges >= graph.edges.size());
    }
}

TEST_CASE("a prescan on all cores counts each line once") {
    // Lines of 16 bytes end exactly where the parts do.
    const io::GraphSize size =
        sizeOf(rowsOf(GENERATE(as<std::string>(), "n{0:06} n{1:06}\n", "n{0} n{1}\n"), 15'000));
    CHECK(size.edges == 15'000);
    CHECK(static_cast<double>(size.nodes) == Approx(15'000).epsilon(0.02));
}

TEST_CASE("a prescan leaves a malformed file to its reader") {
    for (const std::string text :
         {"", "\x01\x02", "]]}}", "a,\"b\n", "[1]]]", "(tlp (nodes 9..1 x..y", "graph [ \"\\"})
        CHECK(sizeOf(text).nodes < 3);
}

TEST_CASE("a large file is checked before it is held, and then arrives whole") {
    const ScratchFolder folder;
    std::string body;
    while (body.size() <= limits::kReadWithoutScan) body += "1 2\n" + std::string(1000, '%') + "\n";
    const auto written = [&](const std::string& bytes) {
        std::ofstream(folder.path / "large", std::ios::binary) << bytes;
        return folder.path / "large";
    };
    CHECK((openGraphSource(written(body), {}).bytes == body));
    CHECK((openGraphSource(written(gzipped(body)), {}).bytes == body));
    CHECK_THROWS_WITH(openGraphSource(written("*Vertices 50000001\n" + body), {}),
                      mentions("more nodes than the limit"));
    CHECK_THROWS_WITH(openGraphSource(written("9 500000001\n" + body), {.format = "metis"}),
                      mentions("more edges than the limit"));
    CHECK_THROWS_WITH(openGraphSource(written(std::string(2000, '[') + body), {}), mentions("nesting"));
}

TEST_CASE("a spill buffer gives back all it was given, with a temporary file or without room for one") {
    const rlim_t room = GENERATE(RLIM_INFINITY, rlim_t{100}, rlim_t{limits::kReadWithoutScan + 3'000'000});
    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit during{std::min(room, before.rlim_max), before.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &during);
    io::SpillBuffer buffer("input");
    std::string all;
    for (char letter = 'A'; letter < 'A' + 40; ++letter) {
        all.append(1 << 20, letter);
        buffer.add(std::string_view(all).substr(buffer.size()));
    }
    setrlimit(RLIMIT_FSIZE, &before);
    std::signal(SIGXFSZ, handler);

    const io::StoredBytes stored = buffer.stored();
    CHECK((stored.file != nullptr) == (room == RLIM_INFINITY));
    const Progress progress;
    CHECK((io::streamOf(stored, progress)->peek(all.size() + 1) == all));
}

TEST_CASE("an archive that heads far past the limit is given up early") {
    constexpr std::size_t kMegabyte = 1 << 20;
    CHECK(limits::mayUnpack(300 * kMegabyte, 100 * kMegabyte, 1400 * kMegabyte));
    CHECK(!limits::mayUnpack(300 * kMegabyte, 100 * kMegabyte, 3000 * kMegabyte));
    // A start that packs unusually well says little of the rest.
    CHECK(limits::mayUnpack(100 * kMegabyte, 2 * kMegabyte, 1000 * kMegabyte));
}
