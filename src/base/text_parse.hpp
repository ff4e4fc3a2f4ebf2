#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace strata {

/// A finite decimal number that fills the whole text, whatever the locale.
std::optional<double> parseNumber(std::string_view text);

/// Compares ASCII letters without regard to case.
bool equalIgnoringCase(std::string_view a, std::string_view b);

/// The trimmed, non-empty parts of a comma-separated list.
std::vector<std::string> splitList(std::string_view list);

}  // namespace strata
