#include "io/read/exported_levels.hpp"

#include <cmath>

#include "base/text_parse.hpp"
#include "io/read/text/decode.hpp"
#include "io/read/text/json_document.hpp"

namespace strata {

ExportedLevels readExportedLevels(Source source, const Progress& progress) {
    static constexpr const char* kExpected =
        "this is neither a .strata document nor a JSON file that Strata exported";
    const ReadOptions options;
    io::Input input(std::move(source), options, progress);
    io::decodeText(input);
    if (const std::size_t start = input.text().find_first_not_of(" \t\r\n");
        start == std::string::npos || input.text()[start] != '{')
        input.fail(kExpected);
    const io::JsonDocument json(input);
    input.clearPosition();
    const auto levels = json.root()["levels"].contents();
    if (json.root()["format"].text() != "strata-hierarchy" || levels.empty()) input.fail(kExpected);

    ExportedLevels exported;
    auto below = levels.front()["nodes"].contents();
    for (const auto& node : below) exported.nodeIds.emplace_back(node["id"].text());
    for (std::size_t at = 1; at + 1 < levels.size(); ++at) {
        auto entries = levels[at]["nodes"].contents();
        ExportedLevels::Level& level = exported.levels.emplace_back();
        for (const auto& entry : entries) level.labels.emplace_back(entry["label"].text());
        for (const auto& child : below) {
            input.moveTo(child.offset());
            const double parent = parseNumber(child["parent"].text()).value_or(-1);
            if (parent < 0 || parent >= size32(entries) || parent != std::floor(parent))
                input.fail("\"parent\" must be a place on level {}, which has {} entries", at,
                           entries.size());
            level.parentOf.push_back(static_cast<std::uint32_t>(parent));
        }
        below = std::move(entries);
    }
    return exported;
}

}  // namespace strata
