#pragma once

#include <string>
#include <string_view>

namespace strata::io {

/// Replaces XML's and Latin-1's named entities and numeric character references. A stray `&` stays.
std::string decodeEntities(std::string_view text);

}  // namespace strata::io
