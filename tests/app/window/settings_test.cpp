#include "app/window/settings.hpp"

#include <cstdlib>
#include <fstream>

#include "platform/system.hpp"
#include "support/catch.hpp"

namespace strata::test {

TEST_CASE("settings keep matters of taste between runs, and damaged ones give the defaults") {
    // on_private_display.sh also gives the tests a configuration folder of their own.
    REQUIRE(std::getenv("STRATA_PRIVATE_DISPLAY") != nullptr);
    Settings settings;
    settings.windowSize = {900, 600};
    settings.panels = {"Appearance"};
    settings.options.theme = ThemeKind::Light;
    settings.options.resolution = 3;
    settings.recentFiles = {
        {"/data/book.xlsx", {.sheet = "Links", .weight = "3", .nodeTable = "/data/n.csv"}}};
    storeSettings(settings);

    const Settings loaded = loadSettings();
    CHECK(loaded.windowSize == settings.windowSize);
    const ReadOptions& read = loaded.recentFiles.at(0).read;
    CHECK((read.sheet == "Links" && read.weight == "3" && read.nodeTable == "/data/n.csv"));
    CHECK(loaded.panels == settings.panels);
    CHECK(loaded.options.theme == ThemeKind::Light);
    CHECK(loaded.options.resolution == Options().resolution);

    std::ofstream(platform::configFolder() / "settings.json") << R"({"width": "wide")";
    CHECK(loadSettings().options == Options());
    std::filesystem::remove_all(platform::configFolder());
}

}  // namespace strata::test
