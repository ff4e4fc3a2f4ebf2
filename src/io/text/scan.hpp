#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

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

/// The next line that is neither blank nor a `%` comment, trimmed. Empty at the end of the text.
std::string_view takeDataLine(std::string_view& text);

/// Changes ASCII letters only.
std::string lowercase(std::string_view text);
/// Ignores letter case.
bool isOneOf(std::string_view text, std::initializer_list<std::string_view> choices);
/// Digits only.
std::optional<std::uint64_t> parseCount(std::string_view text);

/// In double quotes, with its own doubled, as CSV has it.
void appendQuoted(std::string& text, std::string_view cell);

/// Valid UTF-8 on one line, without control codes.
std::string printable(std::string_view text);
/// A file's text as a message shows it: printable, short and in quotes.
std::string cite(std::string_view text);
/// The first few, cited, with commas between.
std::string citeAll(std::span<const std::string> texts);

/// Replaces XML's and Latin-1's named entities and numeric character references. A stray `&` stays.
std::string decodeEntities(std::string_view text);

}  // namespace strata::io
