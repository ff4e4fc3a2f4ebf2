#include "render/figure/paper.hpp"

#include <fmt/core.h>

#include <array>
#include <string>

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "base/text_match.hpp"
#include "base/text_parse.hpp"

namespace strata {

std::optional<Point> parsePaperSize(std::string_view text) {
    constexpr float kShortest = 20;
    constexpr float kLongest = 2000;
    // Upright, as their standards give them.
    constexpr std::array<std::pair<std::string_view, Point>, 7> kPages{{{"a0", {841, 1189}},
                                                                        {"a1", {594, 841}},
                                                                        {"a2", {420, 594}},
                                                                        {"a3", {297, 420}},
                                                                        {"a4", {210, 297}},
                                                                        {"a5", {148, 210}},
                                                                        {"letter", {215.9F, 279.4F}}}};
    constexpr std::array<std::pair<std::string_view, float>, 3> kUnits{
        {{"mm", 1}, {"cm", 10}, {"in", kMillimetresPerInch}}};
    std::string plain = folded(text);
    std::erase(plain, ' ');
    for (const auto& [name, size] : kPages) {
        if (plain == name) return size;
    }
    for (const auto& [unit, millimetres] : kUnits) {
        if (!plain.ends_with(unit)) continue;
        plain.resize(plain.size() - unit.size());
        const std::size_t by = plain.find('x');
        const Point size = by == std::string::npos ? Point(0)
                                                   : Point(parseNumber(plain.substr(0, by)).value_or(0),
                                                           parseNumber(plain.substr(by + 1)).value_or(0)) *
                                                         millimetres;
        if (size.x >= kShortest && size.y >= kShortest && size.x <= kLongest && size.y <= kLongest)
            return size;
        throw Error(fmt::format(
            "a printed size has a width and a height from {} to {} mm, such as 180x120mm or 7x5in, not '{}'",
            kShortest, kLongest, text));
    }
    return std::nullopt;
}

}  // namespace strata
