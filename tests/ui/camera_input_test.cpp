#include <cmath>

#include "app/window/window_size.hpp"
#include "support/catch.hpp"
#include "ui/input/menu_commands.hpp"
#include "ui/test_viewer.hpp"

namespace strata::test {
namespace {

/// From what the keys print whose US letters are in `kPlaces`.
KeyboardLayout layoutPrinting(std::string_view printed) {
    constexpr std::string_view kPlaces = "qwertyuiopasdfghjklzxcvbnm";
    KeyboardLayout::Labels labels;
    for (std::size_t at = 0; at < kPlaces.size(); ++at) labels[kPlaces[at] - 'a'] = printed.substr(at, 1);
    return KeyboardLayout(labels);
}

constexpr std::string_view kFrench = "azertyuiopqsdfghjklwxcvbn,";
constexpr std::string_view kGerman = "qwertzuiopasdfghjklyxcvbnm";
constexpr std::string_view kDvorak = "',.pyfgcrlaoeuidhtn;qjkxbm";
constexpr std::string_view kColemak = "qwfpgjluy;arstdhneizxcvbkm";

}  // namespace

TEST_CASE("under every keyboard layout each shortcut has a key that does not fly") {
    const std::string_view printed = GENERATE(kFrench, kGerman, kDvorak, kColemak);
    const KeyboardLayout layout = layoutPrinting(printed);
    for (const MenuCommand& command : menuCommands()) {
        if (command.key < keyFor('a') || command.key > keyFor('z')) continue;
        const char shown = layout.keysOf(command).back();
        CAPTURE(printed, command.title, shown);
        const Key pressed = keyFor(static_cast<char>(shown - 'A' + 'a'));
        CHECK(menuCommandFor(layout.commandKey(pressed, command.modifiers), command.modifiers) == &command);
        if (!command.modifiers.control) CHECK(layout.labelsAt(kFlightKeys).find(shown) == std::string::npos);
    }
    CHECK(layout.movedNote().empty() == (printed == kFrench || printed == kGerman));
}

TEST_CASE("a shortcut on a flight key moves to its US place") {
    CHECK(layoutPrinting(kFrench).labelsAt("wasd") == "Z Q S D");
    CHECK(layoutPrinting(kDvorak).keysOf(*menuCommandFor(keyFor('o'), {.shift = true})) == "Shift+R");
    CHECK(layoutPrinting(kDvorak).keysOf(*menuCommandFor(keyFor('o'), {.control = true})) == "Ctrl+O");
}

TEST_CASE("the first window fits a monitor that is scaled by 2") {
    const bool wayland = GENERATE(false, true);
    const int pixelsPerUnit = wayland ? 2 : 1;
    for (const glm::ivec2 screen : {glm::ivec2(1920, 1080), glm::ivec2(2560, 1600), glm::ivec2(3840, 2160)}) {
        const WindowSize size = firstWindowSize({}, {screen, 2, wayland});
        CHECK(size.scale == 2);
        CHECK(size.initial.x * pixelsPerUnit == std::min(screen.x, 3200));
        CHECK(size.initial.y * pixelsPerUnit < screen.y);
        CHECK(size.minimum.x <= size.initial.x);
    }
    const WindowSize asked = firstWindowSize({glm::ivec2(1000, 700)}, {{3840, 2160}, 2, wayland});
    CHECK(asked.initial * pixelsPerUnit == glm::ivec2(1000, 700));
}

TEST_CASE("keys and scrolling move the camera as the mouse does") {
    TestViewer viewer;
    const auto viewpoint = [&] { return viewer.scene().constStack().viewpoint(); };
    const Viewpoint start = viewpoint();
    viewer.press(Key::Right);
    CHECK(viewpoint().yaw > start.yaw);
    viewer.press(Key::Up);
    CHECK(viewpoint().pitch > start.pitch);
    viewer.press(keyFor('+'));
    CHECK(viewpoint().span < start.span);

    viewer.press(keyFor('f'));
    viewer.moveTo({640, 350});
    viewer.send(event::Wheel{0.1F, 2, {}, 1});
    CHECK(viewpoint().yaw != start.yaw);
    CHECK(viewpoint().span == start.span);
    // The small sideways part of a scroll down turns nothing.
    const float yaw = viewpoint().yaw;
    viewer.send(event::Wheel{1, 0.1F, {}, 2});
    viewer.send(event::Wheel{0.1F, 0.2F, {}, 2.02});
    CHECK(viewpoint().yaw == yaw);
    CHECK(viewpoint().span < start.span);
}

TEST_CASE("the side view shows inside the stack, and takes clicks") {
    TestViewer viewer(OptionTexts{{"planes", "0,1"}});
    CHECK_THAT(viewer.screen(), !mentions("Overview"));
    viewer.press(Key::PageDown);
    CHECK(viewer.scene().constStack().levelInUse() == LevelId(1));
    const Box overview = viewer.boxOf("Overview");
    viewer.click(overview.centre() + Point(0, 54));
    CHECK(viewer.scene().constStack().levelInUse() == LevelId(0));
    viewer.click("Overview");
    CHECK_FALSE(viewer.scene().constStack().levelInUse().valid());
}

TEST_CASE("a click opens the inspector and leaves the picture where it is") {
    TestViewer viewer(OptionTexts{{"view", GENERATE("stack", "flat", "windows")}});
    const NodeId node = viewer.node("42");
    const Point pixel = viewer.scene().screenPositionOf(node).pixel;
    viewer.click(pixel);
    REQUIRE(viewer.session().focus() == Item(node));
    CHECK(viewer.scene().screenPositionOf(node).pixel == pixel);
}

TEST_CASE("beside the inspector the planes of the overview still do not hide each other") {
    TestViewer viewer(OptionTexts{{"fan-out", "3"}, {"planes", "0,1,2"}});
    const auto gapOverDepth = [&] {
        viewer.press(keyFor('f'));
        const StackShape shape = viewer.scene().constStack().shape();
        REQUIRE(shape.topPlane() == 2);
        return shape.gap / std::tan(shape.overview().pitch);
    };
    const float alone = gapOverDepth();
    viewer.perform(command::Focus{viewer.node("42")});
    CHECK(gapOverDepth() == Approx(alone));
}

TEST_CASE("a fit overrules a flight that was asked for just before") {
    TestViewer viewer;
    viewer.start(action::Fly{viewer.node("42")});
    viewer.perform(action::Fit());
    CHECK_FALSE(viewer.scene().constStack().zoomedIn());
}

}  // namespace strata::test
