#pragma once

#include <charconv>
#include <concepts>
#include <string>

#include "platform/atomic_file.hpp"

namespace strata::io {

/// Numbers take the shortest form that reads back the same, whatever the locale.
template <class Part>
void appendPart(std::string& text, const Part& part) {
    if constexpr (std::is_arithmetic_v<Part> && !std::same_as<Part, char>) {
        char digits[32];
        text.append(digits, std::to_chars(digits, digits + sizeof digits, part).ptr);
    } else {
        text += part;
    }
}

void append(std::string& text, const auto&... parts) {
    (appendPart(text, parts), ...);
}

/// Formats rows 0 to count - 1 on all cores, and writes them in order. It holds only a few blocks at a time.
void writeRows(std::size_t count, const Sink& sink,
               const std::function<void(std::uint32_t row, std::string& text)>& format,
               std::size_t rowsPerBlock = 2048);

/// Quoted where needed. Text that a spreadsheet would run as a formula gets an apostrophe in front.
void appendCsvCell(std::string& text, std::string_view cell);
/// With its quotes.
void appendJsonString(std::string& text, std::string_view value);
/// For content and for attribute values. Control codes that XML cannot hold become U+FFFD.
void appendXmlText(std::string& text, std::string_view value);

}  // namespace strata::io
