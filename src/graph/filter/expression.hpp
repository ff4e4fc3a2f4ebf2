#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace strata {

enum class Comparison { Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual, Contains };

/// A parsed filter. docs/columns.md gives the language. It names columns and nodes, but knows no graph.
struct Expression {
    enum class Kind { Compare, Within, Not, And, Or };

    /// With no operands, `And` is the empty filter, which everything passes.
    Kind kind = Kind::And;
    std::vector<Expression> operands;

    std::string column;
    Comparison comparison = Comparison::Equal;
    /// What a column is compared with, or the node that `Within` starts from.
    std::string value;
    bool quoted = false;
    std::uint32_t hops = 0;

    /// Where the column's name and the value begin, in characters from 1.
    std::size_t columnAt = 0;
    std::size_t valueAt = 0;
};

inline constexpr int kDeepestExpression = 100;

/// Throws Error with the position and the cause.
Expression parseExpression(std::string_view text);
/// What `parseExpression` reads back as the same expression.
std::string expressionText(const Expression& expression);

/// Throws Error, naming that position of an expression.
[[noreturn]] void failInExpression(std::size_t character, std::string_view cause);

}  // namespace strata
