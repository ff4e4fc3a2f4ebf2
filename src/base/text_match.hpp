#pragma once

#include <span>
#include <string>
#include <string_view>

namespace strata {

/// UTF-8 text without letter case and accents, for matching.
std::string folded(std::string_view text);

/// The last part of a name such as java.awt.Frame, or of a path.
std::string_view afterQualifier(std::string_view label);

/// The fewest insertions, deletions, substitutions and swaps of neighbours between two texts, by bytes.
std::size_t editDistance(std::string_view a, std::string_view b);

/// "; did you mean 'x'?" for the nearest of the words, or nothing when none is near.
std::string didYouMean(std::string_view typed, std::span<const std::string_view> words);

/// Throws Error, with the choices and a suggestion, unless `typed` is one of them.
void requireOneOf(std::string_view what, std::string_view typed, std::span<const std::string_view> choices);

}  // namespace strata
