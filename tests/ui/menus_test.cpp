#include <algorithm>

#include "support/catch.hpp"
#include "ui/input/menu_commands.hpp"
#include "ui/test_viewer.hpp"

namespace strata::test {

TEST_CASE("no two menu commands share a key") {
    for (const MenuCommand& command : menuCommands()) {
        CAPTURE(command.title);
        if (command.key != Key::None) CHECK(menuCommandFor(command.key, command.modifiers) == &command);
    }
}

TEST_CASE("a menu shows the key that really issues a command") {
    for (const MenuCommand& command : menuCommands()) {
        const std::string keys = command.keys;
        CAPTURE(command.title, keys);
        if (command.key == Key::None) continue;
        CHECK(command.modifiers.control == (keys.find("Ctrl+") != std::string::npos));
        CHECK(command.modifiers.shift == (keys.find("Shift+") != std::string::npos));
        if (command.key >= keyFor('a') && command.key <= keyFor('z'))
            CHECK(keys.back() - 'A' == static_cast<int>(command.key) - 'a');
    }
}

TEST_CASE("F1 lists every command") {
    TestViewer viewer;
    viewer.press(Key::F1);
    const std::string screen = viewer.screen();
    for (const MenuCommand& command : menuCommands()) {
        if (command.key != Key::F1) CHECK_THAT(screen, mentions(command.title));
    }
}

TEST_CASE("keys and menus group, undo and redo") {
    TestViewer viewer;
    const auto together = [&] {
        const Hierarchy& hierarchy = viewer.snapshot().hierarchy();
        return hierarchy.parent(viewer.node("0")) == hierarchy.parent(viewer.node("100"));
    };
    REQUIRE_FALSE(together());
    viewer.perform(command::Select{{viewer.node("0"), viewer.node("100")}});
    CHECK_THAT(viewer.screen(), mentions("2 selected"));
    viewer.press(keyFor('g'));
    CHECK(together());
    viewer.control('z');
    CHECK_FALSE(together());
    viewer.menu("Edit", "Redo");
    CHECK(together());
    viewer.menu("Edit", "Undo");
    CHECK_FALSE(together());
    viewer.press(keyFor('z'), {.control = true, .shift = true});
    CHECK(together());
}

TEST_CASE("a command that does not apply says why") {
    TestViewer viewer;
    viewer.control('z');
    CHECK_THAT(viewer.screen(), mentions("There is nothing to undo."));
    viewer.menu("Edit", "Redo");
    CHECK_THAT(viewer.screen(), mentions("There is nothing to redo."));
}

TEST_CASE("keys dive into the selection, come back up and flatten the stack") {
    TestViewer viewer;
    viewer.perform(command::Select{{viewer.snapshot().hierarchy().parent(viewer.node("7"))}});
    viewer.press(Key::Enter);
    CHECK(viewer.session().navigation().dives.size() == 1);
    viewer.press(Key::Backspace);
    CHECK(viewer.session().navigation().dives.empty());
    viewer.press(Key::Tab);
    CHECK(viewer.session().options().view == View::Flat);
}

TEST_CASE("the context menu acts on the node that was clicked") {
    TestViewer viewer;
    const NodeId node = viewer.node("42");
    viewer.click(viewer.scene().screenPositionOf(node).pixel, Button::Right);
    viewer.click("Select");
    CHECK(viewer.session().navigation().selection == std::vector<Item>{node});
    viewer.click("Clear");
    CHECK(viewer.session().navigation().selection.empty());
}

TEST_CASE("the View menu changes the theme and hides the panel") {
    TestViewer viewer;
    viewer.menu("View", "Light theme");
    CHECK(viewer.session().options().theme == ThemeKind::Light);
    viewer.menu("View", "Hide the panel");
    CHECK_THAT(viewer.screen(), !mentions("Resolution"));
}

TEST_CASE("the View menu bundles the edges, and the Analyse menu opens the link between two clusters") {
    TestViewer viewer;
    viewer.menu("View", "Edges");
    viewer.click("bundled");
    CHECK(viewer.session().options().edges == EdgeChoice::Bundled);
    CHECK_THAT(viewer.screen(), !mentions("Light theme"));

    viewer.menu("Analyse", "Edges between the selected");
    CHECK_THAT(viewer.screen(), mentions("First select two"));
    viewer.press(Key::Escape);
    const CutGraph& top =
        *viewer.snapshot().clustering->levels->cutGraph(viewer.snapshot().hierarchy().topLevel());
    viewer.perform(command::Select{{top.entries[0], top.entries[(*top.links[0].begin()).to]}});
    viewer.menu("Analyse", "Edges between the selected");
    CHECK(viewer.session().navigation().link.valid());
}

TEST_CASE("a click and a Shift+click select two clusters, and the focus goes to the group made of them") {
    TestViewer viewer;
    // The two leftmost, which the inspector will not cover.
    std::vector<Item> both = viewer.snapshot().hierarchy().entries(LevelId(1));
    std::ranges::sort(both, {}, [&](Item item) { return viewer.scene().screenPositionOf(item).pixel.x; });
    both.resize(2);
    const std::uint32_t size =
        viewer.snapshot().hierarchy().size(both[0]) + viewer.snapshot().hierarchy().size(both[1]);
    viewer.click(viewer.scene().screenPositionOf(both[0]).pixel);
    viewer.click(viewer.scene().screenPositionOf(both[1]).pixel, Button::Left, {.shift = true});
    REQUIRE(viewer.session().navigation().selection == both);
    viewer.press(keyFor('g'));
    CHECK(viewer.snapshot().hierarchy().size(viewer.session().focus()) == size);
}

}  // namespace strata::test
