#include "io/read/table/numbered_rows.hpp"

#include <algorithm>

#include "io/read/limits.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Only the spellings that NodeIndex takes for numbers.
bool takeNodeNumber(const char*& at, std::size_t largest, std::uint32_t& number) {
    const char* begin = at;
    for (; isDigit(*at); ++at) number = number * 10 + (*at - '0');
    const std::ptrdiff_t digits = at - begin;
    return digits > 0 && digits <= 9 && (digits == 1 || *begin != '0') && number <= largest;
}

bool takeClearWeight(const char*& at, char separator, const WeightCells& weights, float& weight) {
    const char* begin = at;
    while (*at > ' ' && *at != separator) ++at;
    const std::optional<double> value = weights.parseIfClear({begin, at});
    if (!value || std::abs(*value) > limits::kWeight) return false;
    weight = static_cast<float>(*value);
    return weight != 0 || *value == 0;
}

}  // namespace

std::size_t NumberedRows::parse(std::string_view text, std::vector<NumberedEdge>& edges) const {
    const std::size_t largest = nodes.largestNumber();
    const char first = separator;
    const char second = separator == ' ' ? '\t' : separator;
    const auto isSeparator = [=](char c) { return c == first || c == second; };
    const char* row = text.data();
    while (row != text.data() + text.size()) {
        const char* at = row;
        std::uint32_t source = 0;
        std::uint32_t target = 0;
        float weight = 1;
        if (!takeNodeNumber(at, largest, source) || !isSeparator(*at++) ||
            !takeNodeNumber(at, largest, target))
            break;
        const bool hasWeight = weights != nullptr && isSeparator(*at);
        if (hasWeight ? !takeClearWeight(++at, separator, *weights, weight) : mustHaveWeight) break;
        if (*at != '\n') break;
        edges.emplace_back() = {source, target, weight, hasWeight};
        row = at + 1;
    }
    return row - text.data();
}

}  // namespace strata::io
