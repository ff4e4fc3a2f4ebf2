// ECMA-376 part 1, sections 18.8.30 (number formats), 18.17.4 (dates) and 22.9.2.19 (escapes).
#include "io/read/table/workbook/cell_text.hpp"

#include <charconv>
#include <chrono>
#include <cmath>
#include <map>

#include "io/read/text/scan.hpp"
#include "io/read/text/unicode.hpp"
#include "io/read/text/xml.hpp"

namespace strata::io {
namespace {

/// Those from 27 on are the East Asian ones. 45 to 47 show durations, which stay numbers.
bool isBuiltInDateFormat(std::uint64_t id) {
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
}

bool isDateFormat(std::string_view code) {
    const std::string lower = lowercase(code);
    if (contains(lower, "[h") || lower.starts_with("general")) return false;
    for (std::size_t at = 0; at < lower.size(); ++at) {
        const char c = lower[at];
        if (c == 'y' || c == 'd' || c == 'h' || lower.compare(at, 3, "mmm") == 0) return true;
        if (c == '\\' || c == '_' || c == '*') ++at;
        if (c == '"' || c == '[') at = std::min(lower.size(), lower.find(c == '"' ? '"' : ']', at + 1));
    }
    return false;
}

}  // namespace

std::string shownNumber(std::string_view stored) {
    const auto number = parseNumber(stored);
    if (!number || parseCount(stored)) return std::string(stored);
    return *number == std::floor(*number) && std::abs(*number) < 1e18 ? fmt::format("{:.0f}", *number)
                                                                      : fmt::format("{}", *number);
}

std::string withoutEscapes(std::string_view text) {
    constexpr std::size_t kLength = std::string_view("_x0020_").size();
    std::string plain;
    while (!text.empty()) {
        std::uint32_t code = 0;
        const bool isEscape =
            text.starts_with("_x") && text.size() >= kLength && text[kLength - 1] == '_' &&
            std::from_chars(&text[2], &text[kLength - 1], code, 16).ptr == &text[kLength - 1];
        if (!isEscape) plain += text[0];
        if (isEscape && code != '\r') appendCharacter(plain, code);
        text.remove_prefix(isEscape ? kLength : 1);
    }
    return plain;
}

void DateStyles::readStyles(pugi::xml_node styleSheet) {
    std::map<std::string_view, bool> custom;
    forEachChild(childNamed(styleSheet, "numFmts"), "numFmt", [&](pugi::xml_node format) {
        custom[attributeOf(format, "numFmtId")] = isDateFormat(attributeOf(format, "formatCode"));
    });
    forEachChild(childNamed(styleSheet, "cellXfs"), "xf", [&](pugi::xml_node style) {
        const std::string_view id = attributeOf(style, "numFmtId");
        isDate_.push_back(custom.contains(id) ? custom[id] : isBuiltInDateFormat(parseCount(id).value_or(0)));
    });
}

void DateStyles::readProperties(pugi::xml_node workbookProperties) {
    countsFrom1904_ = isOneOf(attributeOf(workbookProperties, "date1904"), {"1", "true"});
}

std::optional<std::string> DateStyles::text(std::string_view style, std::string_view stored) const {
    namespace chrono = std::chrono;
    constexpr double kDaysToYear10000 = 2'958'466;
    constexpr std::int64_t kSecondsPerDay = 86'400;
    const std::uint64_t index = parseCount(style).value_or(0);
    if (index >= isDate_.size() || !isDate_[index]) return std::nullopt;
    const double serial = parseNumber(stored).value_or(-1);
    if (serial < 0 || serial >= kDaysToYear10000) return std::nullopt;

    const std::int64_t total = std::llround(serial * kSecondsPerDay);
    const std::int64_t day = total / kSecondsPerDay;
    const std::int64_t seconds = total % kSecondsPerDay;
    const std::string clock =
        fmt::format("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    if (day == 0) return clock;
    // Excel counts a 29 February 1900, which never was, as day 60.
    const chrono::sys_days origin =
        countsFrom1904_ ? chrono::year(1904) / 1 / 1 : chrono::year(1899) / 12 / (day < 60 ? 31 : 30);
    const chrono::year_month_day date(origin + chrono::days(day));
    return fmt::format("{:04}-{:02}-{:02}{}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                       seconds == 0 ? "" : ' ' + clock);
}

}  // namespace strata::io
