#include <fmt/core.h>

#include <fstream>

#include "base/text_format.hpp"
#include "support/catch.hpp"
#include "ui/test_viewer.hpp"

namespace strata::test {

TEST_CASE("the panel offers the options of the chosen method") {
    TestViewer viewer;
    CHECK_THAT(viewer.screen(), mentions("180 nodes") && mentions("Resolution"));
    viewer.click(viewer.controlOf("Method"));
    viewer.click("linkage");
    CHECK(viewer.snapshot().options.method->name == "linkage");
    CHECK_THAT(viewer.screen(), mentions("best cut") && !mentions("Resolution"));
}

TEST_CASE("each drag of a slider is one step of the history, which the History tab returns to") {
    TestViewer viewer;
    const Point slider = viewer.controlOf("Resolution");
    viewer.drag(slider, slider + Point(60, 0));
    const double higher = viewer.snapshot().options.resolution;
    viewer.drag(slider, slider - Point(60, 0));
    CHECK(viewer.snapshot().options.resolution < higher);
    REQUIRE(viewer.session().history().steps().size() == 3);

    viewer.click("History");
    viewer.click(viewer.session().history().steps()[1].title);
    CHECK(viewer.snapshot().options.resolution == higher);
    CHECK_THAT(viewer.screen(), mentions("undone"));
}

TEST_CASE("the search box focuses a node, and the inspector shows its data") {
    TestViewer viewer;
    viewer.control('f');
    viewer.type("142");
    viewer.press(Key::Enter);
    const NodeId node = viewer.node("142");
    REQUIRE(viewer.session().focus() == Item(node));
    const std::uint32_t degree = viewer.snapshot().graph().adjacency.degree(node.index);
    CHECK_THAT(viewer.screen(), mentions("team 7\n") && mentions(counted(degree, "neighbour")));
    viewer.press(Key::Escape);
    CHECK_FALSE(viewer.session().focus().valid());
}

TEST_CASE("the search box selects all its matches") {
    TestViewer viewer;
    viewer.control('f');
    viewer.type("team 3");
    viewer.click("Select all");
    CHECK(viewer.session().navigation().selection.size() == 20);
}

TEST_CASE("a click on a panel does not reach the picture behind it") {
    TestViewer viewer;
    const NodeId node = viewer.node("42");
    viewer.perform(command::Focus{node});
    viewer.click("Belongs to");
    CHECK(viewer.session().focus() == Item(node));
}

TEST_CASE("the File tab lists the attributes, and a click colours by one") {
    TestViewer viewer;
    for (const ScreenText& line : textOnScreen()) {
        if (line.text == "File" && line.box.low.y > 40) viewer.click(line.box.centre());
    }
    CHECK_THAT(viewer.screen(), mentions("Node attributes"));
    viewer.click("team");
    CHECK(viewer.session().options().colorBy == "team");
}

TEST_CASE("dotted labels are offered as groups, and a dive into one colours its parts") {
    TestViewer viewer;
    std::ofstream edges(viewer.folder.path / "code.txt");
    // Each package has two packages of 20 classes, and 10 classes of its own.
    const auto name = [](int at) {
        const int place = at % 50;
        return fmt::format("org.p{}.{}Class{}", at / 50, place < 20 ? "a." : place < 40 ? "b." : "", at);
    };
    for (int at = 1; at < 400; ++at) edges << name(at - 1) << ' ' << name(at) << '\n';
    edges.close();
    viewer.perform(action::Load{{viewer.folder.path / "code.txt"}});
    viewer.perform(command::Set{"method", "given"});
    viewer.click("Split the labels at “.”");
    const Hierarchy& hierarchy = viewer.snapshot().hierarchy();
    const ClusterId package = hierarchy.parent(viewer.node(name(45)));
    REQUIRE(hierarchy.size(package) == 50);

    viewer.perform(command::Dive{{package}});
    const auto colorOf = [&](int at) {
        return viewer.scene().model()->itemStyles.color(viewer.node(name(at)));
    };
    const Color neutral = themeOf(ThemeKind::Dark).neutral;
    CHECK(colorOf(45) == neutral);
    CHECK(colorOf(0) != neutral);
    CHECK(colorOf(0) != colorOf(20));
    CHECK_FALSE(viewer.scene().omissions().nodes);
}

}  // namespace strata::test
