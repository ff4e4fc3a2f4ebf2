#include "graph/filter/expression.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "base/text_parse.hpp"

namespace strata {
namespace {

using ExpressionKind = Expression::Kind;

/// A sign comes before any shorter one that it starts with. The last of each comparison is the usual one.
constexpr std::array<std::pair<std::string_view, Comparison>, 9> kComparisonSigns{{
    {"==", Comparison::Equal},
    {"=", Comparison::Equal},
    {"<>", Comparison::NotEqual},
    {"!=", Comparison::NotEqual},
    {"<=", Comparison::LessOrEqual},
    {"<", Comparison::Less},
    {">=", Comparison::GreaterOrEqual},
    {">", Comparison::Greater},
    {"~", Comparison::Contains},
}};
constexpr std::string_view kBlanks = " \t\r\n";
constexpr std::string_view kWordEnds = " \t\r\n()=!<>~\"'`";

bool isReservedWord(std::string_view word) {
    return std::ranges::any_of(std::array{"and", "or", "not", "within"},
                               [&](const char* reserved) { return equalIgnoringCase(word, reserved); });
}

/// Recursive descent, over this grammar:
///
///     any  = all {"or" all}
///     all  = term {"and" term}
///     term = "not" term | "(" any ")" | "within" NUMBER "of" VALUE | COLUMN SIGN VALUE
class ExpressionParser {
public:
    explicit ExpressionParser(std::string_view text) : rest_(text) { advance(0); }

    Expression whole() {
        if (rest_.empty()) return {};
        Expression expression = chain(ExpressionKind::Or, 0);
        if (!rest_.empty()) expected("'and', 'or' or the end");
        return expression;
    }

private:
    Expression chain(ExpressionKind kind, int depth) {
        const bool any = kind == ExpressionKind::Or;
        Expression joined{kind};
        do {
            joined.operands.push_back(any ? chain(ExpressionKind::And, depth) : term(depth));
        } while (takeWord(any ? "or" : "and"));
        if (joined.operands.size() > 1) return joined;
        return std::move(joined.operands.front());
    }

    Expression term(int depth) {
        if (depth > kDeepestExpression)
            failInExpression(character_, fmt::format("it is nested more than {} deep", kDeepestExpression));
        if (takeWord("not")) {
            Expression negation{ExpressionKind::Not};
            negation.operands.push_back(term(depth + 1));
            return negation;
        }
        if (takeSign("(")) {
            Expression inner = chain(ExpressionKind::Or, depth + 1);
            if (!takeSign(")")) expected("'and', 'or' or ')'");
            return inner;
        }
        return takeWord("within") ? within() : comparison();
    }

    Expression within() {
        constexpr double kMostHops = 1e9;
        Expression result{ExpressionKind::Within};
        const double hops = parseNumber(nextWord()).value_or(-1);
        if (hops < 0 || hops != std::floor(hops)) expected("a whole number of hops");
        result.hops = static_cast<std::uint32_t>(std::min(hops, kMostHops));
        advance(nextWord().size());
        if (!takeWord("of")) expected("'of'");
        takeValue(result);
        return result;
    }

    Expression comparison() {
        Expression result{.kind = ExpressionKind::Compare, .columnAt = character_};
        if (rest_.starts_with('`')) {
            result.column = takeQuoted();
        } else {
            result.column = nextWord();
            if (result.column.empty() || isReservedWord(result.column) || parseNumber(result.column))
                expected("a column's name");
            advance(result.column.size());
        }
        const auto* const sign = std::ranges::find_if(
            kComparisonSigns, [&](const auto& row) { return rest_.starts_with(row.first); });
        if (sign == kComparisonSigns.end())
            expected("one of = != < <= > >= ~",
                     nextWord().empty() ? "" : "; a name with spaces goes in `backticks`");
        advance(sign->first.size());
        result.comparison = sign->second;
        takeValue(result);
        return result;
    }

    void takeValue(Expression& result) {
        result.valueAt = character_;
        result.quoted = rest_.starts_with('"') || rest_.starts_with('\'');
        if (result.quoted) {
            result.value = takeQuoted();
            return;
        }
        result.value = nextWord();
        if (!parseNumber(result.value) && !equalIgnoringCase(result.value, "true") &&
            !equalIgnoringCase(result.value, "false"))
            expected("a number, or text in quotes");
        advance(result.value.size());
    }

    /// A backslash escapes only the quote and itself, so that a Windows path needs no care.
    std::string takeQuoted() {
        const char quote = rest_.front();
        std::string text;
        for (std::size_t at = 1; at < rest_.size(); ++at) {
            if (rest_[at] == quote) {
                advance(at + 1);
                return text;
            }
            if (rest_[at] == '\\' && at + 1 < rest_.size() &&
                (rest_[at + 1] == quote || rest_[at + 1] == '\\'))
                ++at;
            text += rest_[at];
        }
        failInExpression(character_, fmt::format("this {} is not closed", quote));
    }

    [[nodiscard]] std::string_view nextWord() const {
        return rest_.substr(0, rest_.find_first_of(kWordEnds));
    }

    bool takeWord(std::string_view word) {
        if (!equalIgnoringCase(nextWord(), word)) return false;
        advance(word.size());
        return true;
    }

    bool takeSign(std::string_view sign) {
        if (!rest_.starts_with(sign)) return false;
        advance(sign.size());
        return true;
    }

    /// Also skips the blanks that follow.
    void advance(std::size_t bytes) {
        bytes = std::min(rest_.find_first_not_of(kBlanks, bytes), rest_.size());
        character_ += std::ranges::count_if(rest_.substr(0, bytes),
                                            [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
        rest_.remove_prefix(bytes);
    }

    [[noreturn]] void expected(std::string_view what, std::string_view hint = "") const {
        const std::string_view found = nextWord().empty() ? rest_.substr(0, 1) : nextWord();
        failInExpression(character_,
                         fmt::format("expected {}, but found {}{}", what,
                                     found.empty() ? "the end" : "'" + truncated(found, 40) + "'", hint));
    }

    std::string_view rest_;
    std::size_t character_ = 1;
};

std::string inQuotes(std::string_view text, char quote) {
    std::string written(1, quote);
    for (const char c : text) {
        if (c == quote || c == '\\') written += '\\';
        written += c;
    }
    return written + quote;
}

std::string comparisonText(const Expression& test) {
    const std::string value = test.quoted ? inQuotes(test.value, '"') : test.value;
    if (test.kind == ExpressionKind::Within) return fmt::format("within {} of {}", test.hops, value);
    const bool plain = !test.column.empty() && test.column.find_first_of(kWordEnds) == std::string::npos &&
                       !isReservedWord(test.column) && !parseNumber(test.column);
    const auto sign = std::find_if(kComparisonSigns.rbegin(), kComparisonSigns.rend(),
                                   [&](const auto& row) { return row.second == test.comparison; });
    return fmt::format("{} {} {}", plain ? test.column : inQuotes(test.column, '`'), sign->first, value);
}

}  // namespace

Expression parseExpression(std::string_view text) {
    return ExpressionParser(text).whole();
}

std::string expressionText(const Expression& expression) {
    if (expression.kind == ExpressionKind::Compare || expression.kind == ExpressionKind::Within)
        return comparisonText(expression);
    if (expression.kind != ExpressionKind::Not && expression.operands.size() == 1)
        return expressionText(expression.operands.front());
    std::string text = expression.kind == ExpressionKind::Not ? "not " : "";
    for (const Expression& operand : expression.operands) {
        if (&operand != expression.operands.data())
            text += expression.kind == ExpressionKind::And ? " and " : " or ";
        // The kinds are in the order in which they bind, the tightest first.
        text +=
            operand.kind > expression.kind ? "(" + expressionText(operand) + ")" : expressionText(operand);
    }
    return text;
}

void failInExpression(std::size_t character, std::string_view cause) {
    throw Error(fmt::format("at character {}: {}", character, cause));
}

}  // namespace strata
