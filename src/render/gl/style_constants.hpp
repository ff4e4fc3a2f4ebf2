#pragma once

#include <string_view>
#include <vector>

namespace strata {

/// A line "inline constexpr TYPE NAME = VALUE;" of a style table.
struct StyleConstant {
    std::string_view type;
    std::string_view name;
    std::string_view value;
};

/// Those in the text of a header, for the shaders and the web page's script. They point into that text.
std::vector<StyleConstant> styleConstantsIn(std::string_view header);

}  // namespace strata
