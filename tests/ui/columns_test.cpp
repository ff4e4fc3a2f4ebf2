#include <fstream>

#include "support/catch.hpp"
#include "ui/test_viewer.hpp"

namespace strata::test {

TEST_CASE("tick boxes and a histogram write the filter, and the status bar lifts it") {
    TestViewer viewer;
    viewer.click("Filter");
    viewer.click("Filter nodes by…");
    viewer.click("age");
    const Point low = viewer.boxOf("0").low + Point(6, -12);
    viewer.drag(low, low + Point(124, 0));
    CHECK_THAT(viewer.session().options().filter, Catch::Matchers::Matches("age >= 2[3-6]"));
    CHECK(viewer.session().history().steps().size() == 2);

    viewer.click("Filter nodes by…");
    viewer.click("team");
    viewer.click("team 1");
    viewer.click("team 2");
    CHECK_THAT(viewer.session().options().filter, mentions(R"( and (team = "team 1" or team = "team 2"))"));
    CHECK_THAT(viewer.screen(), mentions("of 180 nodes"));
    viewer.click("Lift the filter");
    CHECK(viewer.snapshot().graph().nodeCount() == 180);
}

TEST_CASE("dated edges are stepped through month by month") {
    TestViewer viewer;
    std::ofstream(viewer.folder.path / "mail.csv")
        << "from,to,time\na,b,1082040961\nb,c,1084000000\nc,d,1084000001\na,d,1090000000\n";
    viewer.perform(action::Load{{viewer.folder.path / "mail.csv"}});
    viewer.control('l');
    viewer.click("Filter edges by…");
    viewer.click("time");
    viewer.click("Next month");
    viewer.click("Next month");
    CHECK(viewer.session().options().edgeFilter == R"(time = "2004-05")");
    CHECK(viewer.snapshot().graph().edges.size() == 2);
    viewer.click("Next month");
    CHECK_THAT(viewer.screen(), mentions("The filter leaves no edges."));
}

TEST_CASE("the table sorts, follows the picture and leads it, and copies the selected rows") {
    TestViewer viewer;
    viewer.control('t');
    CHECK_THAT(viewer.screen(), mentions("180 rows") && !mentions("\n149\n"));
    viewer.click("age");
    viewer.click("149");
    CHECK(viewer.session().focus() == Item(viewer.node("149")));
    viewer.perform(command::Focus{viewer.node("150")});
    CHECK_THAT(viewer.screen(), mentions("\n100\n"));

    viewer.perform(command::Select{{viewer.node("49"), viewer.node("7")}});
    viewer.control('c');
    CHECK_THAT(viewer.clipboard, Catch::Matchers::Matches("id\tdegree\tteam\tage.*\n49\t.*\n7\t.*\n"));
}

TEST_CASE("the panels come through a filter that leaves nothing") {
    TestViewer viewer(OptionTexts{
        {"method", GENERATE("community", "linkage")}, {"color-by", "team"}, {"size-by", "pagerank"}});
    viewer.control('t');
    viewer.click("Tree");
    viewer.perform(command::Focus{viewer.node("7")});
    viewer.perform(command::Set{"filter", "age > 99"});
    CHECK_THAT(viewer.screen(), mentions("The filter leaves no nodes.") && mentions("\n0 rows"));
    for (const char* view : {"stack", "flat", "windows"}) {
        viewer.perform(command::Set{"view", view});
        viewer.click(Point(600, 200));
        viewer.click(Point(450, 370), Button::Left, {.control = true});
        viewer.drag({600, 150}, {700, 250});
        viewer.send(event::Wheel{5});
        for (const Key key : {Key::PageDown, Key::Enter, keyFor('t'), keyFor('c'), keyFor('f')})
            viewer.press(key);
    }
    for (const SideTab& tab : sideTabs()) viewer.perform(action::Show{action::Dialog::Tab, {}, tab.title});
    for (const char* name : {"empty.svg", "empty.json", "empty.strata"})
        viewer.perform(action::Save{viewer.folder.path / name});
    viewer.click("Lift the filter");
    CHECK_THAT(viewer.screen(), mentions("180 rows"));
}

TEST_CASE("in a dive, Export offers what is shown") {
    TestViewer viewer;
    const ClusterId cluster = viewer.snapshot().hierarchy().parent(viewer.node("7"));
    viewer.perform(command::Dive{{cluster}});
    viewer.control('e');
    CHECK_THAT(viewer.screen(), mentions("Everything: 180 nodes") && mentions("What is shown"));
    viewer.press(Key::Enter);
    std::ifstream file(viewer.folder.path / "teams-clusters.csv");
    CHECK(std::count(std::istreambuf_iterator<char>(file), {}, '\n') ==
          viewer.snapshot().hierarchy().size(cluster) + 1);
}

}  // namespace strata::test
