#include "graph/attribute.hpp"

#include <algorithm>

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

const Attribute* findAttribute(const std::vector<Attribute>& attributes, std::string_view name) {
    auto found = std::ranges::find(attributes, name, &Attribute::name);
    if (found == attributes.end()) {
        found =
            std::ranges::find_if(attributes, [&](const auto& a) { return equalIgnoringCase(a.name, name); });
    }
    return found == attributes.end() ? nullptr : &*found;
}

}  // namespace strata
