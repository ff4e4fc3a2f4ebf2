#include "io/read/table/numbers.hpp"

#include <algorithm>
#include <cmath>

#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

constexpr char otherMark(char mark) {
    return mark == '.' ? ',' : '.';
}

/// With `decimal` as the decimal mark. The other mark, spaces and apostrophes may part groups of three
/// digits.
std::optional<double> parseWithMark(std::string_view cell, char decimal) {
    std::string plain;
    for (std::size_t at = 0; at < cell.size(); ++at) {
        std::size_t gap = cell[at] == otherMark(decimal) || cell[at] == ' ' || cell[at] == '\'' ? 1 : 0;
        for (const std::string_view space : {"\u00A0", "\u202F"}) {
            if (cell.substr(at).starts_with(space)) gap = space.size();
        }
        if (gap == 0) {
            plain += cell[at] == decimal ? '.' : cell[at];
            continue;
        }
        const std::string_view after = cell.substr(at + gap);
        const std::string_view digitsBefore = std::string_view(plain).substr(plain.starts_with('-') ? 1 : 0);
        const bool firstGap = plain.size() == at;
        if (std::ranges::find_if_not(after, isDigit) - after.begin() != 3 || !parseCount(digitsBefore) ||
            digitsBefore[0] == '0' || (firstGap && digitsBefore.size() > 3))
            return std::nullopt;
        at += gap - 1;
    }
    return parseReal(plain);
}

}  // namespace

bool looksLikeNumber(std::string_view cell) {
    return parseWithMark(cell, '.') || parseWithMark(cell, ',');
}

WeightCells::WeightCells(Input& input, GraphBuilder& builder) : input_(input), builder_(builder) {
    const std::string& asked = input.options().decimal;
    if (isOneOf(asked, {"point", "."})) asked_ = '.';
    if (isOneOf(asked, {"comma", ","})) asked_ = ',';
    if (asked_ == 0 && !asked.empty()) input.fail("--decimal takes point or comma, not {}", quote(asked));
}

std::optional<double> WeightCells::parsePlain(std::string_view cell) const {
    const bool pointIsDecimal = asked_ == '.' || (asked_ == 0 && point_.seenAsDecimal);
    return pointIsDecimal || !contains(cell, ".") ? parseNumber(cell) : std::nullopt;
}

std::optional<double> WeightCells::parseIfClear(std::string_view cell) const {
    if (const auto plain = parsePlain(cell)) return plain;
    if (!comma_.seenAsDecimal || contains(cell, ".") || (asked_ == 0 && parseWithMark(cell, '.')))
        return std::nullopt;
    return parseWithMark(cell, ',');
}

std::optional<double> WeightCells::parse(std::string_view cell, std::size_t edge) {
    if (const auto plain = parsePlain(cell)) return plain;
    if (isMissingValue(cell)) return std::nullopt;
    const auto withPoint = asked_ == ',' ? std::nullopt : parseWithMark(cell, '.');
    const auto withComma = asked_ == '.' ? std::nullopt : parseWithMark(cell, ',');
    if (!withPoint && !withComma) {
        input_.fail(
            "the weight {} is not a finite number; choose another column with --weight, or --weight none",
            quote(cell));
    }
    if (withPoint == withComma) return withPoint;
    if (!withPoint || !withComma) {
        (withPoint ? point_ : comma_).seenAsDecimal = true;
        return withPoint ? withPoint : withComma;
    }
    Mark& mark = contains(cell, ".") ? point_ : comma_;
    // The mark counts as the decimal one for now. If it proves not to be, the weight is a thousand times
    // more.
    if (mark.unclearEdges.empty()) mark.firstUnclear = cell;
    mark.unclearEdges.push_back(edge);
    return &mark == &point_ ? withPoint : withComma;
}

void WeightCells::finish(char separator) {
    input_.clearPosition();
    const bool unsettled = point_.seenAsDecimal == comma_.seenAsDecimal;
    if (unsettled && !comma_.unclearEdges.empty() && (separator != ';' || !point_.unclearEdges.empty())) {
        input_.fail(
            "the comma in the weight {} may mark decimals or thousands; say which mark is the decimal one "
            "with --decimal comma or --decimal point",
            quote(comma_.firstUnclear));
    }
    for (const Mark* mark : {&point_, &comma_}) {
        if (mark->unclearEdges.empty() || mark->seenAsDecimal) continue;
        if (!unsettled) {
            for (const std::size_t edge : mark->unclearEdges) {
                builder_.returnToEdge(edge);
                builder_.setWeight(std::round(builder_.edges()[edge].weight * 1000.0));
            }
        } else if (separator == ';') {
            input_.warn(fmt::format("The weight {} was read as a fraction, not as thousands (see --decimal)",
                                    quote(mark->firstUnclear)));
        }
    }
    if (comma_.seenAsDecimal) input_.note("Decimal mark: comma");
    if (comma_.seenAsDecimal && point_.seenAsDecimal)
        input_.warn("The weights mix decimal points and decimal commas");
}

}  // namespace strata::io
