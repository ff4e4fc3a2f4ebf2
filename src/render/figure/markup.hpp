#pragma once

#include <string>
#include <string_view>

#include "scene/color.hpp"

namespace strata {

// What SVG figures and web pages write alike.

/// Any bytes as the text of an XML or HTML element. What is not UTF-8, or not allowed there, is replaced.
std::string markupText(std::string_view text);
std::string base64(std::string_view bytes);
/// As "#rrggbb", without the opacity.
std::string hexColor(Color color);

}  // namespace strata
