#include "graph/attribute.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace strata {

void Attribute::set(std::size_t row, std::string_view text) {
    if (row >= codes.size()) codes.resize(row + 1, kNoIndex);
    codes[row] = text.empty() ? kNoIndex : values.intern(text);
}

std::optional<std::vector<double>> Attribute::numbers() const {
    if (values.size() == 0) return std::nullopt;
    std::vector<double> parsed;
    for (std::uint32_t value = 0; value < values.size(); ++value) {
        const auto number = parseNumber(values[value]);
        if (!number) return std::nullopt;
        parsed.push_back(*number);
    }
    return parsed;
}

std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

bool equalIgnoringCase(std::string_view a, std::string_view b) {
    const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
    return std::ranges::equal(a, b, {}, lower, lower);
}

const Attribute* findAttribute(const std::vector<Attribute>& attributes, std::string_view name) {
    auto found = std::ranges::find(attributes, name, &Attribute::name);
    if (found == attributes.end()) {
        found =
            std::ranges::find_if(attributes, [&](const auto& a) { return equalIgnoringCase(a.name, name); });
    }
    return found == attributes.end() ? nullptr : &*found;
}

}  // namespace strata
