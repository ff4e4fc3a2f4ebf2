#include <fstream>

#include "base/error.hpp"
#include "gzipped.hpp"
#include "reading.hpp"
#include "support/catch.hpp"
#include "workbooks.hpp"

using namespace strata;
using namespace strata::test;

TEST_CASE("every compression and archive is read, whole or not at all") {
    std::string text = "from,to\n";
    for (int node = 0; node < 300; ++node) text += fmt::format("{},{}\n", node, node * 7919 % 1009);
    for (const char* format : {"raw", "ustar", "gnutar", "zip"}) {
        for (const char* filter : {"gzip", "bzip2", "xz", "zstd"}) {
            INFO(format << " " << filter);
            const std::string packed = archiveOf({{"data/edges.csv", text}}, format, filter);
            CHECK(edgesIn(packed) == edgesIn(text));
            CHECK_THROWS_WITH(readText(packed.substr(0, packed.size() - 9)), mentions("cut short"));
            CHECK_THROWS_AS(readText(packed.substr(0, packed.size() / 2)), Error);
        }
    }
}

TEST_CASE("a wrong checksum is noticed") {
    std::string packed = gzipped("a b\n");
    packed[packed.size() - 8] ^= 1;
    CHECK_THROWS_WITH(readText(packed), mentions("damaged"));
    packed = archiveOf({{"e.txt", "a b\n"}}, "ustar", "gzip");
    packed[packed.size() - 8] ^= 1;
    CHECK_THROWS_WITH(readText(packed), mentions("damaged"));
    packed = zipOf({{"e.txt", "a b\n"}});
    packed[packed.find("PK\x07\x08") + 4] ^= 1;
    CHECK_THROWS_WITH(readText(packed), mentions("damaged"));
}

TEST_CASE("an archive gives its edges, its nodes, or the file that is asked for") {
    const ScratchFolder folder;
    const auto path = folder.path / "data.zip";
    std::ofstream(path, std::ios::binary) << zipOf({{"README.txt", "read me first, and at length\n"},
                                                    {"__MACOSX/._edges.csv", "a b c d e f g h"},
                                                    {"d/nodes.csv", "id,label\n1,one\n2,two\n"},
                                                    {"d/edges.csv.gz", gzipped("1,2\n")},
                                                    {"d/other.sif", "a pd b\n"}});
    const auto read = [&](const ReadOptions& options) {
        return readGraph(openGraphSource(path, options), options);
    };
    CHECK(edgesOf(read({}).graph) == "1-2");
    CHECK_THAT(warningsOf(read({})), mentions(R"(left out: "d/nodes.csv", "d/other.sif" (see --member))"));
    CHECK(edgesOf(read({.nodeTable = path}).graph) == "one-two");
    CHECK(edgesOf(read({.member = "other.sif"}).graph) == "a>b");
    CHECK_THROWS_WITH(read({.member = "none"}), mentions("d/other.sif"));
    CHECK_THROWS_WITH(readText(zipOf({{"a.png", "x"}, {"b.png", "y"}})), mentions("--member"));
    CHECK_THROWS_WITH(readText(zipOf({{"mimetype", "x"}, {"content.xml", "<a/>"}})), mentions(".xlsx"));
}

TEST_CASE("a zip's file names may be in UTF-8") {
    std::string packed = zipOf({{"ab.csv", "a,b\n"}});
    packed.replace(packed.find("ab.csv"), 2, "é");
    // The flag for UTF-8, in the first file's header.
    packed[7] |= 0x08;
    CHECK(sourceFromMemory("x.zip", packed).name == "x.zip/é.csv");
}

TEST_CASE("the limit on unpacked size holds in every archive") {
    const std::string blank(80 << 20, ' ');
    CHECK_THROWS_WITH(readText(archiveOf({{"e.txt", blank}}, "raw", "zstd")), mentions("limit"));
    CHECK_THROWS_WITH(readText(archiveOf({{"e.txt", blank}}, "ustar", "zstd")), mentions("limit"));
}

TEST_CASE("what a failed download leaves is named for what it is") {
    for (const std::string name : {"g.csv", "g.graphml", "g.gml", "g.json"}) {
        CHECK_THROWS_WITH(readText("\n<!-- x -->\n<HTML><body>404</body></HTML>", {}, name),
                          mentions("web page"));
        CHECK_THROWS_WITH(readText("<?xml version='1.0'?>\n<!DOCTYPE html PUBLIC 'x'><html/>", {}, name),
                          mentions("web page"));
        CHECK_THROWS_WITH(readText("404: Not Found", {}, name), mentions("error message"));
        CHECK_THROWS_WITH(
            readText("version https://git-lfs.github.com/spec/v1\noid sha256:3f\nsize 4\n", {}, name),
            mentions("LFS"));
    }
    CHECK(edgesIn("<a> <b>\n<b> <html>\n") == "<a>-<b> <b>-<html>");
    CHECK(edgesIn("PAR1 PAR2\nPAR2 PAR1") == "PAR1-PAR2 PAR2-PAR1");
}
