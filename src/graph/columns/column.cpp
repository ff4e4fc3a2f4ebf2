#include "graph/columns/column.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text_format.hpp"
#include "base/text_match.hpp"
#include "graph/columns/dates.hpp"

namespace strata {
namespace {

std::string_view withoutSign(std::string_view number) {
    return number.substr(number.starts_with('-') || number.starts_with('+') ? 1 : 0);
}

bool allDigits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

/// A postcode, a telephone number or a long id: it reads as a number, but would lose something as one.
bool isCode(std::string_view cell) {
    constexpr std::size_t kExactDigits = 15;
    constexpr std::size_t kTelephoneDigits = 7;
    const std::string_view digits = withoutSign(cell);
    if (digits.size() > 1 && digits[0] == '0' && allDigits(digits.substr(1, 1))) return true;
    return allDigits(digits) &&
           (digits.size() > kExactDigits || (cell[0] == '+' && digits.size() >= kTelephoneDigits));
}

/// NaN if the cell is not of that type.
double cellValue(std::string_view cell, ColumnType type) {
    if (type == ColumnType::Date) return parsePeriod(cell).value_or(Period{NAN, NAN}).begin;
    if (type == ColumnType::Whole && !allDigits(withoutSign(cell))) return NAN;
    if (type != ColumnType::Boolean) return parseNumber(cell).value_or(NAN);
    if (cell == "1" || equalIgnoringCase(cell, "true")) return 1;
    return cell == "0" || equalIgnoringCase(cell, "false") ? 0 : NAN;
}

/// Whether some cells are not missing, and all those pass the test.
bool allCells(const Attribute& attribute, auto&& test) {
    bool any = false;
    for (std::uint32_t code = 0; code < attribute.values.size(); ++code) {
        const std::string_view cell = attribute.values[code];
        if (!test(cell) && !marksMissing(cell)) return false;
        any = any || !marksMissing(cell);
    }
    return any;
}

ColumnType typeDeclaredBy(DeclaredType declared) {
    switch (declared) {
        case DeclaredType::Boolean: return ColumnType::Boolean;
        case DeclaredType::Int:
        case DeclaredType::Long: return ColumnType::Whole;
        case DeclaredType::Float:
        case DeclaredType::Double: return ColumnType::Number;
        case DeclaredType::Date: return ColumnType::Date;
        default: return ColumnType::Text;
    }
}

/// A table without a header has columns named column3, column4 and so on, which may hold anything.
bool mayNameTimes(std::string_view name) {
    const std::string lower = folded(name);
    const auto has = [&](std::string_view part) { return lower.find(part) != std::string::npos; };
    constexpr std::array kParts{"time", "date", "stamp", "epoch", "unix", "created", "modified", "_utc"};
    constexpr std::array kNames{"t", "ts", "when", "start", "end"};
    if (lower.ends_with("_id") || has("candidate")) return false;
    return std::ranges::any_of(kParts, has) || std::ranges::count(kNames, lower) > 0 ||
           lower.ends_with("_at") || lower.ends_with("_ts") ||
           (lower.starts_with("column") && allDigits(lower.substr(6)));
}

/// 1 or 1000 if a numeric attribute holds Unix times in seconds or milliseconds, and else 0.
double unixUnitsPerSecond(const Attribute& attribute) {
    // From 1979 to 2096.
    constexpr double kEarliest = 3e8;
    constexpr double kLatest = 4e9;
    if (!mayNameTimes(attribute.name)) return 0;
    for (const double units : {1.0, 1000.0}) {
        const auto plausible = [&](std::string_view cell) {
            const double seconds = cellValue(cell, ColumnType::Number) / units;
            return seconds >= kEarliest && seconds <= kLatest;
        };
        if (allCells(attribute, plausible)) return units;
    }
    return 0;
}

bool isNumeric(ColumnType type) {
    return type == ColumnType::Whole || type == ColumnType::Number;
}

}  // namespace

std::string_view nameOf(ColumnType type) {
    constexpr std::array<std::string_view, 5> kNames{"text", "boolean", "integer", "number", "date"};
    return kNames[static_cast<std::size_t>(type)];
}

bool marksMissing(std::string_view cell) {
    constexpr std::array<std::string_view, 6> kMarks{"NA", "NaN", "null", "N/A", "#N/A", "\\N"};
    return std::ranges::any_of(kMarks, [&](std::string_view mark) { return equalIgnoringCase(cell, mark); });
}

ColumnType cellTypeOf(const Attribute& attribute) {
    using enum ColumnType;
    if (attribute.declared == DeclaredType::String) return Text;
    const ColumnType declared = typeDeclaredBy(attribute.declared);
    const auto asDeclared = [&](std::string_view cell) { return !std::isnan(cellValue(cell, declared)); };
    if (declared != Text && allCells(attribute, asDeclared)) return declared;
    for (const ColumnType type : {Whole, Number, Boolean, Date}) {
        const auto fits = [&](std::string_view cell) {
            // Digits alone are a number or a code, never a year or a truth value.
            return !std::isnan(cellValue(cell, type)) && (isNumeric(type) ? !isCode(cell) : !allDigits(cell));
        };
        if (allCells(attribute, fits)) return type;
    }
    return Text;
}

ColumnType columnTypeOf(const Attribute& attribute) {
    const ColumnType type = cellTypeOf(attribute);
    return isNumeric(type) && unixUnitsPerSecond(attribute) > 0 ? ColumnType::Date : type;
}

std::string Column::shown(std::size_t row) const {
    if (isMissing(row)) return "";
    if (type == ColumnType::Date) return timeText(numbers[row]);
    if (cells) return std::string(cells->text(row));
    const double value = numbers[row];
    return std::abs(value) >= 1000 ? fmt::format("{:.0f}", value) : fmt::format("{:.4g}", value);
}

std::string Column::brief(double value) const {
    constexpr double kLargestInFull = 1e9;
    if (type == ColumnType::Date) return timeText(value, TimeUnit::Day);
    const double size = std::abs(value);
    if (size >= kLargestInFull || (size < 100 && type != ColumnType::Whole))
        return fmt::format("{:.3g}", value);
    // Years have no comma.
    const auto whole = static_cast<std::size_t>(std::llround(size));
    return (value <= -0.5 ? "-" : "") + (whole < 10'000 ? std::to_string(whole) : withCommas(whole));
}

Column typedColumn(std::shared_ptr<const Attribute> attribute, std::size_t rowCount) {
    const ColumnType cellType = cellTypeOf(*attribute);
    Column column{attribute->name, cellType, std::move(attribute)};
    if (cellType == ColumnType::Text) return column;
    const Attribute& cells = *column.cells;
    if (const double units = isNumeric(cellType) ? unixUnitsPerSecond(cells) : 0; units > 0) {
        column.type = ColumnType::Date;
        column.unitsPerSecond = units;
    }
    std::vector<double> byCode(cells.values.size());
    for (std::uint32_t code = 0; code < byCode.size(); ++code)
        byCode[code] = cellValue(cells.values[code], cellType) / column.unitsPerSecond;
    column.numbers.assign(rowCount, NAN);
    for (std::size_t row = 0; row < rowCount; ++row) {
        if (cells.code(row) != kNoIndex) column.numbers[row] = byCode[cells.code(row)];
    }
    return column;
}

Attribute attributeOf(const Column& column) {
    if (column.cells) return *column.cells;
    const bool whole = column.type == ColumnType::Whole;
    Attribute attribute{.name = column.name, .declared = whole ? DeclaredType::Long : DeclaredType::Double};
    for (std::size_t row = 0; row < column.numbers.size(); ++row) {
        if (!column.isMissing(row)) attribute.set(row, fmt::format("{}", column.numbers[row]));
    }
    return attribute;
}

}  // namespace strata
