#include <fstream>
#include <set>
#include <sstream>

#include "app/export/page_figure.hpp"
#include "pipeline/options/palettes.hpp"
#include "render/figure/figure.hpp"
#include "render/figure/paper.hpp"
#include "support/catch.hpp"
#include "ui/test_viewer.hpp"

namespace strata::test {
namespace {

std::string textOfFile(const std::filesystem::path& path) {
    return (std::ostringstream() << std::ifstream(path).rdbuf()).str();
}

}  // namespace

TEST_CASE("a size on paper is read in any of its units") {
    CHECK(parsePaperSize("180x120mm") == Point(180, 120));
    CHECK(parsePaperSize("18 X 12 cm") == Point(180, 120));
    CHECK(parsePaperSize("10x5in") == Point(254, 127));
    CHECK(parsePaperSize("a4") == Point(210, 297));
    CHECK_FALSE(parsePaperSize("1600x900").has_value());
    for (const char* wrong : {"mm", "180mm", "5x5mm", "x120mm", "nanx120mm", "1e9x100in"})
        CHECK_THROWS_WITH(parsePaperSize(wrong), mentions("180x120mm"));
}

TEST_CASE("chosen colours come back from their text, whatever their keys") {
    const std::vector<std::string> keys{"sales", "a,b", "x=#y", "42^2", " "};
    std::string text;
    for (std::uint32_t at = 0; at < keys.size(); ++at) text = withChosenColor(text, keys[at], at);
    const std::vector<ChosenColor> chosen = parseChosenColors(text);
    REQUIRE(chosen.size() == keys.size());
    for (std::uint32_t at = 0; at < keys.size(); ++at)
        CHECK((chosen[at].key == keys[at] && chosen[at].color == at));
    CHECK_THROWS(parseChosenColors("sales=red"));
    CHECK_THROWS_WITH(parsePalette("#12345"), mentions("viridis"));
}

TEST_CASE("categories beyond the palette are grouped and counted, and a chosen one is not") {
    TestViewer viewer(OptionTexts{{"color-by", "team"}, {"palette", "#ff0000,#00ff00,#0000ff"}});
    const auto swatches = [&] { return viewer.scene().model()->legend.back().swatches; };
    REQUIRE(swatches().size() == 4);
    CHECK(swatches()[1].color == rgb(0x00FF00));
    CHECK(swatches().back().label == "6 other values or none");

    const Attribute& teams = *findAttribute(viewer.snapshot().graph().nodeAttributes, "team");
    NodeId grey(0);
    while (viewer.scene().model()->itemStyles.color(grey) != swatches().back().color) ++grey.index;
    viewer.perform(
        command::Set{"colors", withChosenColor("", std::string(teams.text(grey.index)), 0x123456)});
    CHECK(viewer.scene().model()->itemStyles.color(grey) == rgb(0x123456));
    CHECK(swatches().back().label == "5 other values or none");
    std::set<std::array<int, 3>> distinct;
    for (const auto& swatch : swatches()) distinct.insert({swatch.color.r, swatch.color.g, swatch.color.b});
    CHECK(distinct.size() == 5);
}

TEST_CASE("one cluster takes a chosen colour, with its nodes") {
    TestViewer viewer;
    const auto colorOf = [&](const char* id) {
        return viewer.scene().model()->itemStyles.color(viewer.node(id));
    };
    const Color other = colorOf("150");
    viewer.perform(command::Set{"colors", "42^1=#123456,absent^1=#ffffff,42^9=#ffffff"});
    CHECK(colorOf("42") == rgb(0x123456));
    CHECK(colorOf("150") == other);
}

TEST_CASE("the context menu picks a cluster's colour, and gives it back") {
    TestViewer viewer;
    const Item cluster = viewer.snapshot().hierarchy().parent(viewer.node("42"));
    const auto color = [&] { return viewer.scene().model()->itemStyles.color(cluster); };
    const Color before = color();
    viewer.click(viewer.scene().screenPositionOf(cluster).pixel, Button::Right);
    viewer.click("Colour of the cluster");
    const Point square = viewer.boxOf("Automatic").low + Point(30, -100);
    viewer.drag(square, square + Point(20, 10));
    CHECK(color() != before);
    viewer.click("Automatic");
    CHECK(color() == before);
}

TEST_CASE("the web page's dialog lists the columns and writes the page") {
    TestViewer viewer;
    viewer.menu("File", "Export a web page…");
    CHECK_THAT(viewer.screen(), mentions("age"));
    viewer.click("Save");
    CHECK_THAT(textOfFile(viewer.folder.path / "teams.html"), mentions("180 nodes"));
}

TEST_CASE("text has the same size in points on any page, and the title stays text") {
    TestViewer viewer(OptionTexts{{"title", "R&D <2024>"}});
    for (const Point paper : {Point(85, 65), Point(297, 210)}) {
        const std::filesystem::path path = viewer.folder.path / "figure.svg";
        viewer.perform(action::Save{.path = path, .page = {.paper = paper, .parts = {.captions = false}}});
        const std::string svg = textOfFile(path);
        CHECK_THAT(svg, mentions("width=\"" + std::to_string(static_cast<int>(paper.x)) + "mm\""));
        CHECK_THAT(svg, mentions("R&amp;D &lt;2024&gt;") && !mentions("Level 0"));
        float left = 0;
        float top = 0;
        float width = 0;
        std::istringstream(svg.substr(svg.find("viewBox=\"") + 9)) >> left >> top >> width;
        CHECK(paper.x / width == Approx(kMillimetresPerInch / kLogicalPixelsPerInch).epsilon(1e-3));
    }
}

TEST_CASE("the export dialog previews the page as it is set up") {
    TestViewer viewer;
    viewer.control('p');
    viewer.click("A4");
    viewer.click("Light");
    const auto pixelAt = [&](std::size_t at) {
        return std::span(viewer.preview()->pixels).subspan(4 * at, 4);
    };
    REQUIRE(viewer.preview() != nullptr);
    CHECK(viewer.preview()->size.y == Approx(viewer.preview()->size.x * 297.0 / 210).margin(2));
    CHECK(std::ranges::count(pixelAt(0), 255) == 4);
    viewer.click("Transparent");
    CHECK(pixelAt(0)[3] == 0);
    CHECK(std::ranges::count(viewer.preview()->pixels, 255) > 1000);
    CHECK(viewer.session().options().theme == ThemeKind::Dark);
}

}  // namespace strata::test
