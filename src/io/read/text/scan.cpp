#include "io/read/text/scan.hpp"

#include <glib.h>

#include <algorithm>
#include <charconv>

#include <filesystem>
#include "graph/attribute.hpp"

namespace strata::io {

std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    return line;
}

std::string_view takeWord(std::string_view& text) {
    std::size_t begin = 0;
    while (begin < text.size() && isSpace(text[begin])) ++begin;
    std::size_t end = begin;
    while (end < text.size() && !isSpace(text[end])) ++end;
    const std::string_view word = text.substr(begin, end - begin);
    text.remove_prefix(end);
    return word;
}

std::size_t countLines(std::string_view text) {
    // A sum of one byte, over blocks of a fixed size, lets the compiler use vectors.
    constexpr std::size_t kBlock = 128;
    std::size_t lines = 0;
    for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
        std::uint8_t inBlock = 0;
        for (std::size_t at = 0; at < kBlock; ++at) inBlock += static_cast<std::uint8_t>(text[at] == '\n');
        lines += inBlock;
    }
    return lines + std::ranges::count(text, '\n');
}

std::string_view takeDataLine(std::string_view& text) {
    while (!text.empty()) {
        const std::string_view line = trim(takeLine(text));
        if (!line.empty() && line[0] != '%') return line;
    }
    return text;
}

std::string openingOf(std::string_view text) {
    constexpr std::size_t kOpeningBytes = 16'384;
    for (text = trim(text); !text.empty(); text = trim(text)) {
        if (text.starts_with("/*")) {
            text.remove_prefix(std::min(text.size() - 2, text.find("*/")) + 2);
        } else if (contains("#%;", text.substr(0, 1)) || text.starts_with("//")) {
            takeLine(text);
        } else {
            break;
        }
    }
    return lowercase(text.substr(0, kOpeningBytes));
}

std::string plainEnding(std::string_view name) {
    std::filesystem::path path = lowercase(name);
    if (isOneOf(path.extension().string(), {".gz", ".bz2", ".xz", ".zst"})) path = path.stem();
    return path.extension().string();
}

void appendItem(std::string& list, std::string_view item) {
    if (!item.empty()) list.append(list.empty() ? "" : ", ").append(item);
}

std::string lowercase(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) c = g_ascii_tolower(c);
    return lower;
}

std::string replaced(std::string_view text, std::string_view part, std::string_view by) {
    std::string result;
    for (std::size_t at = text.find(part); at != text.npos; at = text.find(part)) {
        result.append(text.substr(0, at)).append(by);
        text.remove_prefix(at + part.size());
    }
    return result.append(text);
}

bool isOneOf(std::string_view text, std::initializer_list<std::string_view> choices) {
    return std::ranges::any_of(choices,
                               [&](std::string_view choice) { return equalIgnoringCase(text, choice); });
}

std::optional<double> parseReal(std::string_view text) {
    if (const auto number = parseNumber(text)) return number;
    // Without a point or a sign, "1D5" is more likely a name.
    const std::size_t letter = text.find_first_of("dD");
    if (letter == text.npos || text.find_first_of(".+-", 1) == text.npos) return std::nullopt;
    return parseNumber(std::string(text).replace(letter, 1, "e"));
}

std::optional<std::uint64_t> parseCount(std::string_view text) {
    std::uint64_t count = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
    if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return count;
}

std::optional<std::size_t> indexByNameOrNumber(std::span<const std::string> names, std::string_view asked) {
    auto found = std::ranges::find(names, asked);
    if (found == names.end())
        found = std::ranges::find_if(names, [&](const auto& name) { return equalIgnoringCase(name, asked); });
    if (found != names.end()) return found - names.begin();
    const std::uint64_t number = parseCount(asked).value_or(0);
    if (number < 1 || number > names.size()) return std::nullopt;
    return number - 1;
}

void appendQuoted(std::string& text, std::string_view cell) {
    text += '"';
    for (const char c : cell) text.append(c == '"' ? 2 : 1, c);
    text += '"';
}

}  // namespace strata::io
