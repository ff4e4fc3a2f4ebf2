// The real window, under a real pointer and keyboard. on_private_display.sh gives them a display.
#include <fmt/core.h>

#include <fstream>
#include <thread>

#include "app/files/recovery.hpp"
#include "app/running.hpp"
#include "base/random.hpp"
#include "graph/lookup.hpp"
#include "platform/system.hpp"
#include "support/catch.hpp"

namespace strata::test {
namespace {

using State = nlohmann::json;

/// Makes random input for xdotool. It keeps off the menu bar and sends no Ctrl with a key, so it never opens
/// or writes a file.
class Monkey {
public:
    explicit Monkey(std::uint64_t seed) : random_(seed) {}

    std::string act() {
        const std::uint32_t roll = random_.below(100);
        if (roll < 38) return perhapsModified(move() + "click " + button());
        if (roll < 43) return move() + "click --repeat 2 --delay 30 1";
        if (roll < 62) return perhapsModified(drag());
        if (roll < 70) return move() + "click --repeat 4 --delay 1 " + oneOf({"4", "5"});
        if (roll < 99) return move() + key();
        size_ = random_.below(4) == 0 ? Point{1 + random_.below(300), 1 + random_.below(300)}
                                      : Point{600 + random_.below(600), 400 + random_.below(400)};
        return fmt::format("windowsize WINDOW {} {}", size_.x, size_.y);
    }

private:
    std::string oneOf(const Words& words) { return words[random_.below(size32(words))]; }
    std::string button() { return oneOf({"1", "1", "1", "1", "1", "2", "3"}); }

    std::string move() {
        constexpr float kUnderMenuBar = 40;
        const Point pixel = Point{random_.unit(), random_.unit()} * size_;
        return LiveViewer::moveTo({pixel.x, std::max(pixel.y, kUnderMenuBar)});
    }
    std::string key() {
        return "key " + oneOf({"g",      "u",      "j",       "m",       "x",        "t",        "o",
                               "c",      "f",      "w",       "a",       "s",        "d",        "q",
                               "e",      "1",      "shift+o", "shift+c", "slash",    "F1",       "F2",
                               "Return", "Return", "Escape",  "Escape",  "Escape",   "Tab",      "BackSpace",
                               "Prior",  "Next",   "Up",      "Down",    "alt+Left", "alt+Right"});
    }
    std::string drag() {
        const std::string held = button();
        std::string commands = move() + "mousedown " + held;
        for (int leg = 0; leg < 3; ++leg) commands += move();
        return commands + "mouseup " + held;
    }
    std::string perhapsModified(const std::string& commands) {
        const std::string modifier = oneOf({"", "", "", "shift", "ctrl"});
        return modifier.empty() ? commands : fmt::format("keydown {0} {1} keyup {0}", modifier, commands);
    }

    Random random_;
    Point size_{1000, 700};
};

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
    viewer.xdo("key --delay 200 ctrl+f 1 7 9 ctrl+z Return");
    REQUIRE(viewer.comesTo([](const State& state) { return state["focus"] == "17"; }));
    viewer.xdo("key --delay 200 ctrl+f ctrl+y 4 2 Return");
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
    viewer.run("rename 42^1 Kept aside");
    viewer.run("set resolution 3");
    viewer.run("keep Fine");
    const auto isKeptAside = [] {
        std::error_code missing;
        for (const auto& file :
             std::filesystem::recursive_directory_iterator(platform::stateFolder(), missing)) {
            if (file.path().extension() == ".strata")
                return openFile({file.path()}, {}).document->kept.size() == 2;
        }
        return false;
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

// Takes minutes, unless STRATA_MONKEY_BURSTS is less than its default of 20.
// Run it with: tests/app/on_private_display.sh build/tests/test_app [monkey] --rng-seed N
TEST_CASE("random input in every method and view breaks nothing", "[.monkey]") {
    const char* const bursts = std::getenv("STRATA_MONKEY_BURSTS");
    const int burstsPerSetting = bursts == nullptr ? 20 : std::stoi(bursts);
    constexpr int kActsPerBurst = 10;
    LiveViewer viewer({"--by", "team"});
    Monkey monkey(Catch::rngSeed());
    Random random(Catch::rngSeed(), 1);
    const Words layouts{"auto", "nested", "circular", "enclosure", "spring", "spring", "outline", "mds"};
    std::vector<double> megabytes;
    for (const char* method : {"community", "similarity", "focus", "linkage", "given"}) {
        for (const char* view : {"stack", "flat", "windows"}) {
            for (int burst = 0; burst < burstsPerSetting; ++burst) {
                // The monkey may have changed them.
                viewer.run(fmt::format("set method {}", method));
                viewer.run(fmt::format("set view {}", view));
                if (burst % 4 == 1) viewer.xdo("key Escape " + Words{"ctrl+t", "ctrl+l"}[random.below(2)]);
                if (burst % 4 == 0) viewer.run("set layout " + layouts[random.below(size32(layouts))]);
                std::string commands;
                for (int act = 0; act < kActsPerBurst; ++act) commands += monkey.act() + " sleep 0.02 ";
                CAPTURE(method, view, burst, commands);
                viewer.xdo(commands);
                if (burst % 2 == 1) viewer.run("wait");
                if (burst % 5 == 4) viewer.ask("undo");
                REQUIRE_THAT(viewer.process.errors(), !mentions("OpenGL reported error"));
            }
            megabytes.push_back(viewer.process.residentMegabytes());
        }
    }
    WARN("Megabytes after each setting: " << Catch::Detail::stringify(megabytes));
    // In a short run the caches are still filling.
    if (burstsPerSetting >= 20) CHECK(megabytes.back() < 1.5 * megabytes[2]);
    viewer.run("quit");
    CHECK(viewer.process.finish() == 0);
    CHECK_THAT(viewer.process.errors(), !mentions("strata: ") && !mentions("Sanitizer"));
    CHECK(std::distance(std::filesystem::directory_iterator(viewer.folder.path), {}) == 2);
}

}  // namespace strata::test
