#pragma once

#include <set>

#include "graph/columns/column.hpp"
#include "graph/filter/expression.hpp"

namespace strata {

/// The limits that a filter sets to a column; infinite where it sets none.
struct ValueLimits {
    double least = -INFINITY;
    double greatest = INFINITY;
};

/// A filter as the terms that `and` joins, so that each control of the Filter tab can read and replace those
/// about its own column. Any other term stays as it is.
class FilterTerms {
public:
    /// Throws Error for a wrong expression.
    explicit FilterTerms(std::string_view filter);

    [[nodiscard]] std::string text() const { return expressionText(all_); }
    /// The columns that have terms of their own.
    [[nodiscard]] std::vector<std::string> columns() const;
    void clear(std::string_view column);

    [[nodiscard]] ValueLimits limits(const Column& column) const;
    /// Each bound is a number or a date, as the filter will show it; an empty one sets no limit.
    void setLimits(const std::string& column, const std::string& least, const std::string& greatest);

    /// The values that the column is said to equal. The empty text stands for a missing value.
    [[nodiscard]] std::set<std::string> values(std::string_view column) const;
    void setValues(const std::string& column, const std::set<std::string>& values);

    /// Null if no term is a `within`.
    [[nodiscard]] const Expression* within() const;
    void setWithin(std::uint32_t hops, std::string node);
    void clearWithin();

private:
    /// In place of the column's first term, so that the text stays in order.
    void replace(std::string_view column, std::vector<Expression> terms);

    Expression all_;
};

}  // namespace strata
