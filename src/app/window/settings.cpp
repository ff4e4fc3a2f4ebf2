#include "app/window/settings.hpp"

#include <array>
#include <fstream>
#include <nlohmann/json.hpp>

#include "app/cli/read_flags.hpp"
#include "platform/system.hpp"

namespace strata {
namespace {

constexpr std::array kPreferences{"theme", "spacing", "labels", "overlap"};

nlohmann::json readingOf(const ReadOptions& read) {
    nlohmann::json reading{{"--nodes", read.nodeTable.string()}};
    for (const ReadFlag& flag : readFlags()) {
        if (!(read.*flag.field).empty()) reading[flag.name] = read.*flag.field;
    }
    return reading;
}

ReadOptions readOptionsFrom(const nlohmann::json& reading) {
    ReadOptions read;
    read.nodeTable = reading.value("--nodes", "");
    for (const ReadFlag& flag : readFlags()) read.*flag.field = reading.value(flag.name, "");
    return read;
}

}  // namespace

Settings loadSettings() {
    Settings settings;
    if (platform::configFolder().empty()) return settings;
    try {
        const auto saved = nlohmann::json::parse(std::ifstream(platform::configFolder() / "settings.json"));
        const auto none = nlohmann::json::object();
        for (const std::string path : saved.at("recent"))
            settings.recentFiles.push_back(
                {path, readOptionsFrom(saved.value("reading", none).value(path, none))});
        settings.windowSize =
            glm::clamp(glm::ivec2(saved.at("width").get<int>(), saved.at("height").get<int>()), 0, 8192);
        settings.panels = saved.at("panels").get<PanelSettings>();
        for (const char* name : kPreferences)
            setOption(settings.options, name, saved.at("options").at(name).get<std::string>());
    } catch (const std::exception&) {
        // Damaged settings are not worth a message: the next exit writes a new file.
    }
    return settings;
}

void storeSettings(const Settings& settings) {
    if (platform::configFolder().empty()) return;
    nlohmann::json saved{{"width", settings.windowSize.x},
                         {"height", settings.windowSize.y},
                         {"panels", settings.panels},
                         {"recent", nlohmann::json::array()}};
    for (const char* name : kPreferences)
        saved["options"][name] = optionText(settings.options, optionSpec(name));
    for (const OpenRequest& recent : settings.recentFiles) {
        saved["recent"].push_back(recent.path.string());
        saved["reading"][recent.path.string()] = readingOf(recent.read);
    }
    std::error_code failure;
    std::filesystem::create_directories(platform::configFolder(), failure);
    writeAtomically(platform::configFolder() / "settings.json", [&](const Sink& sink) {
        sink(saved.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
    });
}

}  // namespace strata
