#include "io/read/site/page.hpp"

#include <fstream>

#include "reading.hpp"
#include "support/catch.hpp"
#include "workbooks.hpp"

using namespace strata;
using namespace strata::test;

TEST_CASE("links resolve as in the examples of RFC 3986, section 5.4") {
    const std::vector<std::pair<std::string_view, std::string_view>> examples{
        {"g", "b/c/g"},     {"./g", "b/c/g"},    {"g/", "b/c/g/"}, {"/g", "g"},      {"?y", "b/c/d;p"},
        {"g?y#s", "b/c/g"}, {"", "b/c/d;p"},     {".", "b/c/"},    {"..", "b/"},     {"../g", "b/g"},
        {"../..", ""},      {"../../../g", "g"}, {"/./g", "g"},    {"g.", "b/c/g."}, {"g/../h", "b/c/h"}};
    for (const auto& [link, path] : examples) {
        INFO(link);
        CHECK(io::resolveLink("b/c/d;p", "", link).value_or("(outside)") == path);
    }
    CHECK(io::resolveLink("a/p.html", "", " my\n notes\\%C3%A9 100%.html ") == "a/my notes/é 100%.html");
    CHECK(io::resolveLink("a/p.html", "../x/", "q.html") == "x/q.html");
    for (const std::string_view outside :
         {"//host/g", "https://host/g", "mailto:a@b", "javascript:go()", "file:///etc/passwd"})
        CHECK_FALSE(io::resolveLink("p.html", "", outside));
    CHECK_FALSE(io::resolveLink("p.html", "https://host/", "g"));
}

TEST_CASE("a page is parsed as a browser parses it") {
    const io::Page page = io::parsePage(
        "<meta charset=windows-1251><TITLE> \xCC\xE8\xF0 &amp;\n more</title><A HREF=a>x<area "
        "href='b'><iframe src=c></iframe>"
        "<!-- <a href=no> --><script>'<a href=no>'</script><template><a "
        "href=no></template><svg><title>no</title></svg>");
    CHECK(page.title == "Мир & more");
    CHECK(page.links == std::vector<std::string>{"a", "b", "c"});
    std::string deep;
    for (int level = 0; level < 20'000; ++level) deep += "<div>";
    CHECK(io::parsePage(deep).tooDeep);
}

TEST_CASE("a folder and its archive are the same site") {
    const ZipParts files{
        {"top/a.html",
         "<title>A</title><a href=#x>.</a><a href=shop>.</a><a href=gone.html>.</a><a href=logo.png>.</a>"},
        {"top/index.html", "<title>Home</title><a href=a>.</a><a href=http://example.org>.</a>"},
        {"top/logo.png", "x"},
        {"top/shop/index.htm", "<a href=/>.</a><a href=../../secret.html>.</a><a href=../link.html>.</a>"}};
    const ScratchFolder folder;
    create_directories(folder.path / "top/shop");
    for (const auto& [path, text] : files) std::ofstream(folder.path / path) << text;
    std::ofstream(folder.path / "secret.html") << "<title>Secret</title>";
    create_symlink(folder.path / "secret.html", folder.path / "top/link.html");
    create_directory_symlink(folder.path, folder.path / "top/up");

    for (const ReadResult& site :
         {readGraph(openGraphSource(folder.path / "top/", {}), {}), readText(zipOf(files))}) {
        CHECK(site.graph.nodeCount() == 3);
        CHECK(edgesOf(site.graph) == "Home>A A>shop/index.htm shop/index.htm>Home");
        CHECK(cellOf(site.graph.nodeAttributes, "folder", 2) == "/shop");
        CHECK(cellOf(site.graph.nodeAttributes, "depth", 2) == "1");
        CHECK(cellOf(site.graph.nodeAttributes, "size", 0) == std::to_string(files[1].second.size()));
        CHECK_THAT(warningsOf(site), mentions(R"(Broken links, left out: 3 (first "gone.html in a.html"))"));
    }
    create_directories(folder.path / "empty");
    CHECK_THROWS_WITH(openGraphSource(folder.path / "empty", {}), mentions("no HTML pages"));
}

TEST_CASE("links that most pages have can be left out, except on the home page") {
    const std::string menu = "<a href=index.html>.</a><a href=about.html>.</a>";
    ZipParts files{{"index.html", menu + "<a href=0.html>.</a>"}, {"about.html", menu}};
    for (int page = 0; page < 6; ++page)
        files.emplace_back(fmt::format("{}.html", page), menu + (page == 0 ? "<a href=1.html>.</a>" : ""));
    const ReadResult kept = readText(zipOf(files));
    CHECK(kept.report.menuLinks == 13);
    CHECK_THAT(warningsOf(kept), mentions("--menu-links"));
    CHECK(edgesIn(zipOf(files), {.menuLinks = "drop"}) ==
          "index.html>about.html index.html>0.html 0.html>1.html");
}
