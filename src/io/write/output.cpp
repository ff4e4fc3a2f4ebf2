#include "io/write/output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "base/parallel.hpp"
#include "graph/attribute.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {

void writeRows(std::size_t count, const Sink& sink,
               const std::function<void(std::uint32_t row, std::string& text)>& format,
               std::size_t rowsPerBlock) {
    std::vector<std::string> blocks(16);
    for (std::size_t first = 0; first < count; first += blocks.size() * rowsPerBlock) {
        forEachBlock(std::min(count - first, blocks.size() * rowsPerBlock), rowsPerBlock,
                     [&](std::size_t begin, std::size_t end) {
                         // Moved out of the vector, whose neighbouring strings share cache lines.
                         std::string text = std::move(blocks[begin / rowsPerBlock]);
                         for (std::size_t row = first + begin; row < first + end; ++row)
                             format(static_cast<std::uint32_t>(row), text);
                         blocks[begin / rowsPerBlock] = std::move(text);
                     });
        for (std::string& block : blocks) {
            if (!block.empty()) sink(block);
            block.clear();
        }
    }
}

void appendCsvCell(std::string& text, std::string_view cell) {
    const std::string_view start = trim(cell).substr(0, 1);
    const bool isFormula = !start.empty() && contains("=+-@", start) && !parseNumber(cell);
    // Semicolons and tabs too, since import dialogues often split at them as well as at commas.
    const bool quoted = std::ranges::any_of(
        cell, [](char c) { return c == ',' || c == '"' || c == ';' || (c != ' ' && isSpace(c)); });
    const std::string defused = isFormula ? '\'' + std::string(cell) : std::string();
    if (isFormula) cell = defused;
    quoted ? appendQuoted(text, cell) : append(text, cell);
}

void appendJsonString(std::string& text, std::string_view value) {
    text += '"';
    for (const char c : value) {
        if (static_cast<unsigned char>(c) < ' ') {
            text += fmt::format("\\u{:04x}", static_cast<int>(c));
            continue;
        }
        if (c == '"' || c == '\\') text += '\\';
        text += c;
    }
    text += '"';
}

void appendXmlText(std::string& text, std::string_view value) {
    for (std::size_t at = 0; at < value.size(); ++at) {
        const char c = value[at];
        switch (c) {
            case '&': text += "&amp;"; break;
            case '<': text += "&lt;"; break;
            case '>': text += "&gt;"; break;
            case '"': text += "&quot;"; break;
            case '\t':
            case '\n':
            case '\r': append(text, "&#", static_cast<int>(c), ';'); break;
            default:
                const bool noCharacter =
                    c == '\xEF' && isOneOf(value.substr(at + 1, 2), {"\xBF\xBE", "\xBF\xBF"});
                if (noCharacter) at += 2;
                noCharacter || static_cast<unsigned char>(c) < ' ' ? append(text, "\uFFFD") : append(text, c);
        }
    }
}

}  // namespace strata::io
