#include <fstream>

#include "support/catch.hpp"
#include "ui/test_viewer.hpp"

namespace strata::test {

TEST_CASE("the Kept tab keeps, renames, restores and drops a clustering") {
    TestViewer viewer;
    const Tree first = viewer.snapshot().hierarchy().tree();
    viewer.control('k');
    viewer.click("Keep");
    viewer.click("Rename");
    viewer.type("Coarse");
    viewer.press(Key::Enter);
    CHECK(viewer.session().history().current().kept.at(0).name == "Coarse");
    viewer.perform(command::Set{"resolution", "9"});
    viewer.click("Restore");
    CHECK(viewer.snapshot().hierarchy().tree() == first);
    viewer.click("Drop");
    CHECK_THAT(viewer.screen(), !mentions("Coarse"));
}

TEST_CASE("a document that changed on disk is replaced only when the user says so") {
    TestViewer viewer;
    const std::filesystem::path path = viewer.folder.path / "d.strata";
    viewer.perform(action::Save{path});
    viewer.perform(command::Keep{"mine"});
    std::ofstream(path) << "theirs";
    viewer.control('s');
    viewer.click("Cancel");
    CHECK(std::filesystem::file_size(path) == 6);
    viewer.control('q');
    viewer.click("Save");
    CHECK_FALSE(viewer.hasQuit());
    viewer.click("Replace it");
    CHECK(viewer.hasQuit());
    CHECK(openFile({path}, {}).document->kept.size() == 1);
}

TEST_CASE("the File menu reads newer data under the hierarchy, and undo goes back") {
    TestViewer viewer;
    viewer.perform(command::Focus{viewer.node("179")});
    viewer.perform(command::Select{{viewer.node("178"), viewer.node("1")}});
    std::ofstream(viewer.folder.path / "next.csv") << "source,target\n0,1\n1,2\n100,101\nnew,100\n";
    viewer.menu("File", "Update with newer data…");
    viewer.type("next.csv");
    viewer.press(Key::Enter);
    CHECK(viewer.snapshot().graph().nodeCount() == 6);
    CHECK_THAT(viewer.screen(), mentions("1 node came"));
    viewer.perform(command::Focus{viewer.node("new")});
    viewer.control('z');
    CHECK(viewer.snapshot().graph().nodeCount() == 180);
}

TEST_CASE("an emoji that is typed into a name survives") {
    TestViewer viewer;
    const auto cluster = [&] { return viewer.snapshot().hierarchy().parent(viewer.node("7")); };
    viewer.perform(command::Select{{cluster()}});
    viewer.press(Key::F2);
    for (const char32_t character : std::u32string(U"é\U0001F333\uE000\u3400\U0001F41D"))
        viewer.send(event::Typed{character});
    viewer.press(Key::Backspace);
    viewer.press(Key::Enter);
    CHECK(viewer.snapshot().names().full(cluster()) == "é\U0001F333\uE000\u3400");
}

TEST_CASE("the Compare tab offers to keep the clustering, and restoring that says what it does to a filter") {
    TestViewer viewer;
    viewer.control('m');
    viewer.click("Keep this clustering");
    viewer.perform(command::Set{"filter", "team != \"team 3\""});
    REQUIRE(viewer.snapshot().graph().nodeCount() == 160);
    viewer.control('k');
    viewer.click("Clustering 1");
    CHECK(viewer.boxOf("Drop").high.x < viewer.boxOf("Keep").centre().x + 27);
    viewer.click("Restore");
    CHECK(viewer.snapshot().graph().nodeCount() == 180);
    CHECK_THAT(viewer.screen(), mentions("so the filter is lifted"));
}

TEST_CASE("an update says that corrected clusters carry over") {
    TestViewer viewer;
    viewer.perform(command::Correct{{EditKind::Group, {viewer.node("0"), viewer.node("100")}}});
    std::ofstream(viewer.folder.path / "next.csv") << "source,target\n0,1\n1,2\n100,101\n";
    viewer.menu("File", "Update with newer data…");
    viewer.type("next.csv");
    viewer.press(Key::Enter);
    CHECK_THAT(viewer.screen(), mentions("Your clusters carry over"));
}

}  // namespace strata::test
