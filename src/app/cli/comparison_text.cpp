#include "app/cli/comparison_text.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/text_format.hpp"

namespace strata {

std::string comparisonText(const Scores& scores, const Reference& reference, bool json) {
    using Json = nlohmann::ordered_json;
    Json rows = Json::array();
    std::string table =
        fmt::format("{:>5}  {:>6}  {:>6}  {:>9}  {}\n", "level", "NMI", "ARI", "MoJo", "with");
    for (const LevelScore& row : scores.rows) {
        const LevelId theirs = reference.groupings[row.grouping].level;
        rows.push_back({{"level", row.level.index},
                        {"with", theirs.valid() ? Json(theirs.index) : Json(reference.name)},
                        {"nmi", row.nmi},
                        {"ari", row.ari},
                        {"mojo", row.mojo}});
        table += fmt::format("{:>5}  {:>6.3f}  {:>6.3f}  {:>9}  {}{}\n", row.level.index, row.nmi, row.ari,
                             withCommas(row.mojo), truncated(reference.name, 80),
                             theirs.valid() ? fmt::format(", level {}", theirs.index) : "");
    }
    if (!json) return table + coverageOf(scores, reference) + '\n';
    const Json answer{
        {"rows", rows}, {"compared", scores.compared}, {"left_out", scores.leftOut + reference.foreignNodes}};
    return answer.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace strata
