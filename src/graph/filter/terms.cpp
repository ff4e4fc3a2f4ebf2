#include "graph/filter/terms.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "graph/filter/evaluate.hpp"

namespace strata {
namespace {

using TermForm = Expression::Kind;

bool isOnlyAbout(const Expression& term, std::string_view column) {
    if (term.operands.empty())
        return term.kind == TermForm::Compare && equalIgnoringCase(term.column, column);
    return std::ranges::all_of(term.operands,
                               [&](const Expression& part) { return isOnlyAbout(part, column); });
}

void addTerms(Expression expression, std::vector<Expression>& terms) {
    if (expression.kind != TermForm::And) return terms.push_back(std::move(expression));
    for (Expression& operand : expression.operands) addTerms(std::move(operand), terms);
}

Expression comparisonOf(const std::string& column, Comparison comparison, const std::string& value,
                        bool quoted) {
    return {.kind = TermForm::Compare,
            .column = column,
            .comparison = comparison,
            .value = value,
            .quoted = quoted};
}

/// Every value contains the empty text, and a missing one does not.
Expression missingIn(const std::string& column) {
    return {TermForm::Not, {comparisonOf(column, Comparison::Contains, "", true)}};
}

void addEqualValues(const Expression& term, std::set<std::string>& values) {
    if (term.kind == TermForm::Compare && term.comparison == Comparison::Equal) values.insert(term.value);
    if (term.kind == TermForm::Not &&
        expressionText(term) == expressionText(missingIn(term.operands.front().column)))
        values.emplace();
    if (term.kind != TermForm::Or) return;
    for (const Expression& operand : term.operands) addEqualValues(operand, values);
}

void narrow(ValueLimits& limits, const Expression& test, const Column& column) {
    const auto [least, greatest] = valueRange(test, column);
    const double step = column.type == ColumnType::Whole ? 1 : 0;
    const Comparison sign = test.comparison;
    if (sign == Comparison::Equal || sign == Comparison::GreaterOrEqual)
        limits.least = std::max(limits.least, least);
    if (sign == Comparison::Equal || sign == Comparison::LessOrEqual)
        limits.greatest = std::min(limits.greatest, greatest);
    if (sign == Comparison::Greater) limits.least = std::max(limits.least, greatest + step);
    if (sign == Comparison::Less) limits.greatest = std::min(limits.greatest, least - step);
}

}  // namespace

FilterTerms::FilterTerms(std::string_view filter) {
    addTerms(parseExpression(filter), all_.operands);
}

std::vector<std::string> FilterTerms::columns() const {
    std::vector<std::string> names;
    for (const Expression& term : all_.operands) {
        const Expression* first = &term;
        while (!first->operands.empty()) first = first->operands.data();
        if (isOnlyAbout(term, first->column) && std::ranges::count(names, first->column) == 0)
            names.push_back(first->column);
    }
    return names;
}

void FilterTerms::clear(std::string_view column) {
    replace(column, {});
}

void FilterTerms::replace(std::string_view column, std::vector<Expression> terms) {
    const auto isOld = [&](const Expression& term) { return isOnlyAbout(term, column); };
    const auto place = std::ranges::find_if(all_.operands, isOld) - all_.operands.begin();
    std::erase_if(all_.operands, isOld);
    std::ranges::move(terms, std::inserter(all_.operands, all_.operands.begin() + place));
}

ValueLimits FilterTerms::limits(const Column& column) const {
    ValueLimits limits;
    for (const Expression& term : all_.operands) {
        if (term.kind != TermForm::Compare || !isOnlyAbout(term, column.name)) continue;
        try {
            narrow(limits, term, column);
        } catch (const Error&) {
            // A value of another type, as after ~, sets no limit.
            continue;
        }
    }
    return limits;
}

void FilterTerms::setLimits(const std::string& column, const std::string& least,
                            const std::string& greatest) {
    std::vector<Expression> terms;
    const auto add = [&](Comparison comparison, const std::string& bound) {
        if (!bound.empty()) terms.push_back(comparisonOf(column, comparison, bound, !parseNumber(bound)));
    };
    add(least == greatest ? Comparison::Equal : Comparison::GreaterOrEqual, least);
    if (least != greatest) add(Comparison::LessOrEqual, greatest);
    replace(column, std::move(terms));
}

std::set<std::string> FilterTerms::values(std::string_view column) const {
    std::set<std::string> values;
    for (const Expression& term : all_.operands) {
        if (isOnlyAbout(term, column)) addEqualValues(term, values);
    }
    return values;
}

void FilterTerms::setValues(const std::string& column, const std::set<std::string>& values) {
    Expression any{TermForm::Or};
    for (const std::string& value : values)
        any.operands.push_back(value.empty() ? missingIn(column)
                                             : comparisonOf(column, Comparison::Equal, value, true));
    replace(column, values.size() > 1 ? std::vector{any} : any.operands);
}

const Expression* FilterTerms::within() const {
    const auto found = std::ranges::find(all_.operands, TermForm::Within, &Expression::kind);
    return found == all_.operands.end() ? nullptr : &*found;
}

void FilterTerms::setWithin(std::uint32_t hops, std::string node) {
    clearWithin();
    all_.operands.push_back(
        {.kind = TermForm::Within, .value = std::move(node), .quoted = true, .hops = hops});
}

void FilterTerms::clearWithin() {
    std::erase_if(all_.operands, [](const Expression& term) { return term.kind == TermForm::Within; });
}

}  // namespace strata
