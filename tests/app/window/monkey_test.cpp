// Random input to the real window. on_private_display.sh gives it a display.
#include <fmt/core.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "app/running.hpp"
#include "base/random.hpp"
#include "support/catch.hpp"

namespace strata::test {
namespace {

/// Makes random input for xdotool. It keeps off the menu bar and sends no Ctrl with a key, so it seldom comes
/// to a file.
class Monkey {
public:
    explicit Monkey(std::uint64_t seed) : random_(seed) {}

    std::string act() {
        const std::uint32_t roll = random_.below(100);
        if (roll < 38) return perhapsModified(move() + "click " + button());
        if (roll < 43) return move() + "click --repeat 2 --delay 30 1";
        if (roll < 62) return perhapsModified(drag());
        if (roll < 70) return perhapsModified(move() + wheel());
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
        return "key " +
               oneOf({"g",        "u",         "j",     "m",         "x",       "t",      "o",      "c",
                      "f",        "w",         "a",     "s",         "d",       "q",      "e",      "1",
                      "shift+o",  "shift+c",   "slash", "F1",        "F2",      "Return", "Return", "Escape",
                      "Escape",   "Escape",    "Tab",   "BackSpace", "Prior",   "Next",   "Up",     "Down",
                      "alt+Left", "alt+Right", "b",     "n",         "shift+n", "Left",   "plus"});
    }
    /// Down far enough to pass a plane, or up, or sideways.
    std::string wheel() {
        return fmt::format("click --repeat {} --delay 1 {}", 1 + random_.below(16),
                           oneOf({"4", "4", "5", "6"}));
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

/// A state that random input would seldom reach by itself.
struct MonkeyStart {
    /// Script commands, of which the state at the time may refuse some.
    Words lines;
    /// For xdotool.
    std::string keys;
};

const std::vector<MonkeyStart>& monkeyStarts() {
    // clang-format off
    static const std::vector<MonkeyStart> starts{
        {{"set edges bundled", "focus 42", "fly 42"}, ""},
        {{"set filter age < 40 and degree > 3"}, "ctrl+l"},
        {{"links 3^1 170^1"}, ""},
        {{"set color-by betweenness", "set size-by pagerank"}, "ctrl+t"},
        {{"forget one", "keep one", "group 1 101", "set resolution 2"}, "ctrl+k"},
        {{"dive 25^1", "bookmark inside", "surface"}, "ctrl+b"},
        {{"set stereo side-by-side", "set renderer gpu", "set edges all"}, ""},
        {{"update newer.csv", "go inside"}, ""},
        {{"set color-by stability", "set stereo anaglyph"}, "ctrl+m"},
        {{"set edge-filter source < 150", "restore one", "select-where participation > 0.3"}, "ctrl+l"},
        {{"set filter", "set edge-filter", "update teams.csv", "set stereo off", "set renderer auto"}, ""},
        {{"set color-by team", "set size-by \"\"", "set edges auto", "focus 7", "select 160"}, "ctrl+t"},
        {{"set color-by \"\"", "set resolution 1", "go inside"}, "ctrl+m"}};
    // clang-format on
    return starts;
}

/// The lines of standard error, but for the refusals that random input may rightly meet.
std::string unexpectedErrors(const std::string& errors) {
    const Words refusals{"the filter leaves no", "finds no", "has no groups", "cannot read it",
                         "needs the program"};
    std::string unexpected;
    std::istringstream lines(errors);
    for (std::string line; std::getline(lines, line);) {
        const auto isIn = [&](const std::string& words) { return line.find(words) != std::string::npos; };
        if ((isIn("strata: ") || isIn("Sanitizer") || isIn("runtime error")) &&
            std::ranges::none_of(refusals, isIn))
            unexpected += line + '\n';
    }
    return unexpected;
}

}  // namespace

// Takes minutes, unless STRATA_MONKEY_BURSTS is less than its default of 20.
// Run it with: tests/app/on_private_display.sh build/tests/test_app [monkey] --rng-seed N
TEST_CASE("random input in every method, view and panel breaks nothing", "[.monkey]") {
    const char* const bursts = std::getenv("STRATA_MONKEY_BURSTS");
    const int burstsPerSetting = bursts == nullptr ? 20 : std::stoi(bursts);
    constexpr int kActsPerBurst = 10;
    LiveViewer viewer({"--by", "team"});
    {
        std::ofstream newer(viewer.folder.path / "newer.csv");
        newer << "source,target\n";
        for (const auto& [a, b] : plantedPairs(9, 20, 5, 1, 8)) newer << a + 10 << ',' << b + 10 << '\n';
    }
    Monkey monkey(Catch::rngSeed());
    Random random(Catch::rngSeed(), 1);
    const Words layouts{"auto", "nested", "circular", "enclosure", "spring", "spring", "outline", "mds"};
    std::vector<double> megabytes;
    std::size_t startsTaken = 0;
    int linesAsked = 0;
    int linesDone = 0;
    for (const char* method : {"community", "similarity", "focus", "linkage", "given"}) {
        for (const char* view : {"stack", "flat", "windows"}) {
            for (int burst = 0; burst < burstsPerSetting; ++burst) {
                // The monkey may have changed them.
                viewer.run(fmt::format("set method {}", method));
                viewer.run(fmt::format("set view {}", view));
                if (burst % 4 == 0) viewer.run("set layout " + layouts[random.below(size32(layouts))]);
                const MonkeyStart& start = monkeyStarts()[startsTaken++ % monkeyStarts().size()];
                viewer.xdo("key Escape " + start.keys);
                for (const std::string& line : start.lines) {
                    ++linesAsked;
                    linesDone += viewer.ask(line)["ok"] == true ? 1 : 0;
                }
                std::string commands;
                for (int act = 0; act < kActsPerBurst; ++act) commands += monkey.act() + " sleep 0.02 ";
                CAPTURE(method, view, burst, start.lines, commands);
                viewer.xdo(commands);
                if (burst % 2 == 1) viewer.run("wait");
                if (burst % 5 == 4) viewer.ask("undo");
                REQUIRE_THAT(unexpectedErrors(viewer.process.errors()), Catch::Matchers::Equals(""));
            }
            megabytes.push_back(viewer.process.residentMegabytes());
        }
    }
    WARN("Commands done: " << linesDone << " of " << linesAsked
                           << ". Megabytes after each setting: " << Catch::Detail::stringify(megabytes));
    CHECK(2 * linesDone > linesAsked);
    // In a short run the caches are still filling.
    if (burstsPerSetting >= 20) CHECK(megabytes.back() < 1.5 * megabytes[2]);
    viewer.run("quit");
    CHECK(viewer.process.finish() == 0);
    CHECK_THAT(unexpectedErrors(viewer.process.errors()), Catch::Matchers::Equals(""));
}

}  // namespace strata::test
