// The real window, under a real pointer and keyboard. on_private_display.sh gives them a display.
#include <fstream>
#include <thread>

#include "app/files/recovery.hpp"
#include "app/running.hpp"
#include "graph/lookup.hpp"
#include "support/catch.hpp"
#include "support/recovery_files.hpp"

namespace strata::test {
namespace {

using State = nlohmann::json;

}  // namespace

TEST_CASE("a click focuses, and Escape lets go", "[window]") {
    LiveViewer viewer({"--view", GENERATE("stack", "flat", "windows")});
    viewer.xdo(LiveViewer::moveTo(viewer.pixelOf("where 42")) + "click 1");
    CHECK(viewer.comesTo([](const State& state) { return state["focus"] == "42"; }));
    viewer.xdo("key Escape");
    CHECK(viewer.comesTo([](const State& state) { return state["focus"].is_null(); }));
}

TEST_CASE("a drag orbits and does not focus", "[window]") {
    LiveViewer viewer;
    const State before = viewer.rested();
    const Point node = viewer.pixelOf("where 42");
    viewer.xdo(LiveViewer::moveTo(node) + "mousedown 1" + LiveViewer::moveTo(node + Point(40, 0)) +
               LiveViewer::moveTo(node + Point(90, 0)) + "mouseup 1");
    CHECK(viewer.comesTo([&](const State& state) { return state["eye"] != before["eye"]; }));
    const State after = viewer.rested();
    CHECK(after["focus"].is_null());
    CHECK(after["eye"][2].get<double>() == Approx(before["eye"][2].get<double>()).margin(0.05));
}

TEST_CASE("a slider clusters again while it is held, as one undo step", "[window]") {
    LiveViewer viewer;
    State last = viewer.rested();
    const State start = last;
    const Point slider = viewer.pixelOf("where-control resolution");
    viewer.xdo(LiveViewer::moveTo(slider) + "mousedown 1");
    for (const float offset : {60.0F, -60.0F}) {
        viewer.xdo(LiveViewer::moveTo(slider + Point(offset, 0)));
        CHECK(viewer.comesTo([&](const State& state) { return state["levels"] != last["levels"]; }));
        last = viewer.run("state");
    }
    viewer.xdo("mouseup 1");
    viewer.run("wait");
    viewer.run("undo");
    CHECK(viewer.rested()["options"] == start["options"]);
    CHECK(viewer.ask("undo")["ok"] == false);
}

TEST_CASE("a field that was emptied has no typing left to redo", "[window]") {
    LiveViewer viewer;
    viewer.rested();
    viewer.xdo("key ctrl+f 1 7 9 ctrl+z Return");
    REQUIRE(viewer.comesTo([](const State& state) { return state["focus"] == "17"; }));
    viewer.xdo("key ctrl+f ctrl+y 4 2 Return");
    CHECK(viewer.comesTo([](const State& state) { return state["focus"] == "42"; }));
}

TEST_CASE("an idle viewer draws no frames", "[window]") {
    LiveViewer viewer;
    viewer.run("focus 42");
    const State frames = viewer.rested()["frames"];
    std::this_thread::sleep_for(std::chrono::milliseconds(700));
    CHECK(viewer.run("state")["frames"] == frames);
    viewer.run("quit");
    CHECK(viewer.process.finish() == 0);
    CHECK_THAT(viewer.process.errors(), Catch::Matchers::Equals(""));
}

TEST_CASE("a failed load keeps the graph and its corrections", "[window]") {
    LiveViewer viewer;
    viewer.run("join 0^1 179^1");
    const State before = viewer.rested();
    std::ofstream(viewer.folder.path / "cut.gml") << "graph [\nnode [ id 1 ]\nedge [ source 1";
    for (const std::string name : {"cut.gml", "absent.csv"})
        CHECK_THAT(viewer.ask("load " + name).value("error", ""), mentions(name));
    CHECK(viewer.run("state")["levels"] == before["levels"]);
    viewer.run("undo");
    CHECK(viewer.rested()["levels"] != before["levels"]);
    viewer.run("quit");
    CHECK(viewer.process.finish() == 0);
}

TEST_CASE("corrections outlive a viewer that is killed", "[window]") {
    LiveViewer viewer;
    // An earlier test may have ended before its recovery file was deleted.
    for (const RecoverySlot& slot : RecoverySlot::abandoned()) slot.erase();
    viewer.run("rename 42^1 Kept aside");
    viewer.run("set resolution 3");
    viewer.run("keep Fine");
    const auto isKeptAside = [] {
        const auto files = recoveryFiles();
        return !files.empty() && openFile({files.front()}, {}).document->kept.size() == 2;
    };
    REQUIRE(eventually(isKeptAside));
    CHECK(RecoverySlot::abandoned().empty());
    viewer.process.kill();

    const std::vector<RecoverySlot> slots = RecoverySlot::abandoned();
    REQUIRE(slots.size() == 1);
    const OpenedFile opened = openFile({slots[0].contents().path}, Options());
    const Hierarchy hierarchy(opened.document.value().kept.at(0).clustering->tree);
    const Item renamed = hierarchy.entryOn(LevelId(1), findNode(*opened.dataset->graph, "42"));
    CHECK(hierarchy.tree().names.at(renamed.cluster()) == "Kept aside");
    slots[0].erase();
}

// A scripted viewer shows no such dialog, so the title is the only witness.
TEST_CASE("a table in another script opens through the file browser and its preview", "[window]") {
    REQUIRE_FALSE(windowTitled("Strata"));
    const TeamsFolder folder;
    std::ofstream(folder.path / "names.csv") << "from,to\nАня,Юра\nЮра,李雷\n";
    Process viewer({STRATA_PROGRAM, "teams.csv", "--size", "1000x700"}, folder.path);
    REQUIRE(eventually([] { return windowTitled("teams.*Strata").has_value(); }));
    const auto xdo = [&](const Words& words) { return Process(words, folder.path).finish() == 0; };
    const std::string window = windowTitled("teams.*Strata").value_or("");
    for (int attempt = 0; attempt < 10 && !windowTitled("names.*Strata"); ++attempt) {
        const std::string pause = std::to_string(0.4 * (attempt + 1));
        REQUIRE(xdo({"xdotool", "windowfocus", window, "key", "Escape", "sleep", "0.2", "key", "ctrl+o",
                     "sleep", pause, "type", (folder.path / "names.csv").string()}));
        REQUIRE(xdo(
            {"xdotool", "sleep", pause, "key", "Return", "sleep", pause, "key", "Return", "sleep", pause}));
    }
    CHECK(windowTitled("names.*Strata").has_value());
    CHECK_THAT(viewer.errors(), Catch::Matchers::Equals(""));
}

}  // namespace strata::test
