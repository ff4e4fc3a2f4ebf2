#include "pipeline/options/palettes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "base/text_parse.hpp"

namespace strata {
namespace {

constexpr std::size_t kColorLength = std::string_view("#rrggbb").size();

}  // namespace

std::span<const NamedPalette> namedPalettes() {
    // The first two are by Okabe and Ito (2008) and by Paul Tol. The next two are samples of Matplotlib's
    // scales.
    static const std::vector<NamedPalette> table{
        {"okabe-ito", "7 categories", {0xE69F00, 0x56B4E9, 0x009E73, 0xF0E442, 0x0072B2, 0xD55E00, 0xCC79A7}},
        {"tol-muted",
         "9 categories",
         {0xCC6677, 0x332288, 0xDDCC77, 0x117733, 0x88CCEE, 0x882255, 0x44AA99, 0x999933, 0xAA4499}},
        {"viridis", "a scale", {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725}},
        {"plasma", "a scale", {0x0D0887, 0x7E03A8, 0xCC4778, 0xF89540, 0xF0F921}},
        {"blue-red", "a scale with a middle", {0x2166AC, 0x67A9CF, 0xC8C8C8, 0xEF8A62, 0xB2182B}},
        {"greys", "for print without colour", {0xC8C8C8, 0xA0A0A0, 0x787878, 0x505050, 0x282828}},
    };
    return table;
}

std::optional<std::uint32_t> parseColor(std::string_view text) {
    std::uint32_t color = 0;
    if (text.size() != kColorLength || text.front() != '#' ||
        std::from_chars(text.data() + 1, text.data() + text.size(), color, 16).ptr !=
            text.data() + text.size())
        return std::nullopt;
    return color;
}

std::vector<std::uint32_t> parsePalette(std::string_view text) {
    std::vector<std::string_view> names;
    for (const NamedPalette& palette : namedPalettes()) {
        if (palette.name == text) return palette.colors;
        names.push_back(palette.name);
    }
    std::vector<std::uint32_t> colors;
    for (const std::string& word : splitList(text)) {
        const auto color = parseColor(word);
        if (!color)
            throw Error(fmt::format("palette takes {}, or colours such as #1b9e77,#d95f02, not '{}'",
                                    fmt::join(names, ", "), word));
        colors.push_back(*color);
    }
    return colors;
}

std::vector<ChosenColor> parseChosenColors(std::string_view text) {
    std::vector<ChosenColor> chosen;
    for (std::size_t at = text.find("=#"); at != std::string_view::npos; at = text.find("=#", at)) {
        const std::size_t end = ++at + kColorLength;
        const auto color = parseColor(text.substr(at, kColorLength));
        if (!color || (end < text.size() && text[end] != ',')) continue;
        chosen.push_back({std::string(text.substr(0, at - 1)), *color});
        text.remove_prefix(std::min(end + 1, text.size()));
        at = 0;
    }
    if (!text.empty())
        throw Error(
            fmt::format("colors takes a list such as sales=#d95f02,JTable^2=#1b9e77, not '{}'", text));
    return chosen;
}

std::string withChosenColor(std::string_view text, const std::string& key,
                            std::optional<std::uint32_t> color) {
    std::vector<ChosenColor> all = parseChosenColors(text);
    std::erase_if(all, [&](const ChosenColor& chosen) { return chosen.key == key; });
    if (color) all.push_back({key, *color});
    std::string joined;
    for (const ChosenColor& chosen : all)
        joined += fmt::format("{}{}=#{:06x}", joined.empty() ? "" : ",", chosen.key, chosen.color);
    return joined;
}

}  // namespace strata
