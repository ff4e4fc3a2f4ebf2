#include <fstream>

#include "support/catch.hpp"
#include "support/recovery_files.hpp"
#include "ui/test_viewer.hpp"

namespace strata::test {
namespace {

void correct(TestViewer& viewer) {
    viewer.perform(command::Correct{{EditKind::Group, {viewer.node("0"), viewer.node("100")}}});
}

std::string firstLineOf(const std::filesystem::path& path) {
    std::string line;
    std::getline(std::ifstream(path), line);
    return line;
}

}  // namespace

TEST_CASE("quitting without corrections asks nothing") {
    TestViewer viewer;
    viewer.perform(command::Set{"resolution", "2"});
    viewer.control('q');
    CHECK(viewer.hasQuit());
}

TEST_CASE("every way to quit asks about unsaved corrections") {
    TestViewer viewer;
    correct(viewer);
    CHECK_THAT(viewer.title, mentions("teams.csv *"));
    const auto requireQuestion = [&] {
        REQUIRE_THAT(viewer.screen(), mentions("Unsaved work"));
        REQUIRE_FALSE(viewer.hasQuit());
    };
    viewer.control('q');
    requireQuestion();
    viewer.click("Cancel");
    CHECK_THAT(viewer.screen(), !mentions("Unsaved work"));
    viewer.send(event::Close());
    requireQuestion();
    viewer.press(Key::Escape);
    viewer.menu("File", "Quit");
    requireQuestion();
    viewer.click("Discard them");
    CHECK(viewer.hasQuit());
}

TEST_CASE("answering Save writes the corrections, and then quits") {
    TestViewer viewer;
    correct(viewer);
    viewer.control('q');
    viewer.click("Save…");
    CHECK_FALSE(viewer.hasQuit());
    viewer.press(Key::Enter);
    CHECK(viewer.hasQuit());
    const OpenedFile saved = openFile({viewer.folder.path / "teams.strata"}, {});
    const Hierarchy hierarchy(saved.start.clustering->tree);
    CHECK(hierarchy.parent(viewer.node("0")) == hierarchy.parent(viewer.node("100")));
}

TEST_CASE("an export is not a save, so quitting still asks") {
    TestViewer viewer;
    correct(viewer);
    viewer.perform(action::Save{viewer.folder.path / "clusters.json"});
    viewer.control('q');
    CHECK_FALSE(viewer.hasQuit());
}

TEST_CASE("a recovery file lasts only while there are unsaved corrections") {
    TestViewer viewer;
    correct(viewer);
    CHECK(viewer.comesTo([] { return recoveryFiles().size() == 1; }));
    viewer.perform(action::Save{viewer.folder.path / "saved.strata"});
    CHECK(viewer.comesTo([] { return recoveryFiles().empty(); }));
}

TEST_CASE("opening another graph asks about unsaved corrections") {
    TestViewer viewer;
    correct(viewer);
    std::ofstream(viewer.folder.path / "pair.gml")
        << "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]";
    viewer.send(event::Drop{{viewer.folder.path / "pair.gml"}});
    viewer.click("Cancel");
    CHECK(viewer.snapshot().graph().nodeCount() == 180);
    viewer.send(event::Drop{{viewer.folder.path / "pair.gml"}});
    viewer.click("Discard them");
    CHECK(viewer.snapshot().graph().nodeCount() == 2);
}

TEST_CASE("an export replaces a file only after a second confirmation") {
    TestViewer viewer;
    const std::filesystem::path path = viewer.folder.path / "teams-clusters.csv";
    std::ofstream(path) << "precious\n";
    viewer.control('e');
    viewer.click("Save");
    CHECK_THAT(viewer.screen(), mentions("That file exists"));
    CHECK(firstLineOf(path) == "precious");
    viewer.click("Replace");
    CHECK_THAT(firstLineOf(path), mentions("id,label,level1"));
}

TEST_CASE("the preview of a table lets the user choose its columns") {
    TestViewer viewer;
    std::ofstream(viewer.folder.path / "calls.csv") << "source,target,via\na,b,x\nb,c,x\nc,d,y\n";
    viewer.send(event::Drop{{viewer.folder.path / "calls.csv"}});
    REQUIRE_THAT(viewer.screen(), mentions("How should this table be read?"));
    const Box title = viewer.boxOf("Target");
    viewer.click(Point(title.high.x + 40, title.centre().y));
    viewer.click("via");
    viewer.click("Open");
    CHECK(viewer.node("y").valid());
    CHECK_FALSE(viewer.node("d").valid());
}

TEST_CASE("a cluster is renamed in a dialog, where letters are not shortcuts") {
    TestViewer viewer;
    const auto cluster = [&] { return viewer.snapshot().hierarchy().parent(viewer.node("7")); };
    viewer.perform(command::Select{{cluster()}});
    viewer.press(Key::F2);
    const std::size_t steps = viewer.session().history().steps().size();
    viewer.press(keyFor('u'));
    viewer.type("100%s ##sure");
    viewer.press(Key::Enter);
    CHECK(viewer.session().history().steps().size() == steps + 1);
    CHECK(viewer.snapshot().names().full(cluster()) == "100%s ##sure");
    viewer.perform(command::Focus{cluster()});
    CHECK_THAT(viewer.screen(), mentions("100%s ##sure\n"));
}

TEST_CASE("a failure stays on the screen until it is dismissed") {
    TestViewer viewer;
    viewer.send(event::Drop{{viewer.folder.path / "absent.gml"}});
    CHECK_THAT(viewer.screen(), mentions("absent"));
    viewer.click("Dismiss");
    CHECK_THAT(viewer.screen(), !mentions("absent"));
}

}  // namespace strata::test
