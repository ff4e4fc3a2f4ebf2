#pragma once

#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

/// Turns what a workbook stores in a cell into the text that a user sees.
namespace strata::io {

/// 0.1, not 0.10000000000000001, and 101, not 101.0.
std::string shownNumber(std::string_view stored);
/// Decodes escapes such as `_x0020_`, and drops carriage returns.
std::string withoutEscapes(std::string_view text);

/// A workbook stores a date as a count of days. Only the cell's style tells it from a number.
class DateStyles {
public:
    void readStyles(pugi::xml_node styleSheet);
    void readProperties(pugi::xml_node workbookProperties);

    /// In ISO 8601, or nothing if that style, given by its number, shows no date or time of day.
    [[nodiscard]] std::optional<std::string> text(std::string_view style, std::string_view stored) const;

private:
    std::vector<bool> isDate_;
    bool countsFrom1904_ = false;
};

}  // namespace strata::io
