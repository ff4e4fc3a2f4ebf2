#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// The texts of the options `palette` and `colors`. A colour is 0xRRGGBB.
namespace strata {

struct NamedPalette {
    std::string_view name;
    std::string_view note;
    std::vector<std::uint32_t> colors;
};

std::span<const NamedPalette> namedPalettes();

/// From "#rrggbb".
std::optional<std::uint32_t> parseColor(std::string_view text);

/// From a name or a list of colours; empty for the theme's own. Throws Error.
std::vector<std::uint32_t> parsePalette(std::string_view text);

/// A colour that the user gave to a category, or to the cluster that a REF names.
struct ChosenColor {
    std::string key;
    std::uint32_t color;
};

/// From "KEY=#rrggbb,KEY=#rrggbb". A key may hold commas and equals signs. Throws Error.
std::vector<ChosenColor> parseChosenColors(std::string_view text);
/// That text with the key's colour set, or without it.
std::string withChosenColor(std::string_view text, const std::string& key,
                            std::optional<std::uint32_t> color);

}  // namespace strata
