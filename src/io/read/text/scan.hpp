#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace strata::io {

constexpr bool isBlank(char c) {
    return c == ' ' || c == '\t';
}
constexpr bool isSpace(char c) {
    return isBlank(c) || c == '\n' || c == '\r';
}
constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
constexpr bool isAscii(char c) {
    return static_cast<unsigned char>(c) < 0x80;
}
constexpr bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

constexpr std::string_view trim(std::string_view text) {
    while (!text.empty() && isSpace(text.front())) text.remove_prefix(1);
    while (!text.empty() && isSpace(text.back())) text.remove_suffix(1);
    return text;
}

/// Each takes what it returns off the front of `text`. A word is empty at the end of the text.
std::string_view takeLine(std::string_view& text);
std::string_view takeWord(std::string_view& text);

/// Counts line feeds.
std::size_t countLines(std::string_view text);

/// The next line that is neither blank nor a `%` comment, trimmed. Empty at the end of the text.
std::string_view takeDataLine(std::string_view& text);

/// The part of a file in which to look for a signature, in lower case and without the comments in front.
std::string openingOf(std::string_view text);
/// A file name's ending in lower case, with its dot, and under any `.gz` or the like.
std::string plainEnding(std::string_view name);
/// Adds an item to a list with commas between, which is how a cell holds several values.
void appendItem(std::string& list, std::string_view item);

/// Changes ASCII letters only.
std::string lowercase(std::string_view text);
/// With `by` wherever `part` was.
std::string replaced(std::string_view text, std::string_view part, std::string_view by);
/// Ignores letter case.
bool isOneOf(std::string_view text, std::initializer_list<std::string_view> choices);
/// As `parseNumber`, but also with Fortran's exponent, as in 1.5D+00.
std::optional<double> parseReal(std::string_view text);
/// Digits only.
std::optional<std::uint64_t> parseCount(std::string_view text);
/// The place of the name that a flag gives: exactly, else in another letter case, else by its number from 1.
std::optional<std::size_t> indexByNameOrNumber(std::span<const std::string> names, std::string_view asked);

/// In double quotes, with its own doubled, as CSV has it.
void appendQuoted(std::string& text, std::string_view cell);

}  // namespace strata::io
