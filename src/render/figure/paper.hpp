#pragma once

#include <optional>
#include <string_view>

#include "geometry/polygon.hpp"

namespace strata {

inline constexpr float kMillimetresPerInch = 25.4F;
/// On paper a logical pixel has this size, whatever the page's. It makes the usual label 7 points high.
inline constexpr float kLogicalPixelsPerInch = 128;

/// In millimetres, from "180x120mm", "18x12cm", "7x5in", or the name of a page such as "A4" or "letter".
/// Nothing for a text without such a unit or name. Throws Error for a wrong number.
std::optional<Point> parsePaperSize(std::string_view text);

}  // namespace strata
