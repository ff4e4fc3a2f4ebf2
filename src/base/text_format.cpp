#include "base/text_format.hpp"

#include <fmt/core.h>

#include <cctype>

namespace strata {

std::string truncated(std::string_view text, std::size_t mostCharacters) {
    std::string line;
    std::size_t characters = 0;
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        if ((byte & 0xC0U) != 0x80U && characters++ == mostCharacters) return line + "…";
        line += byte < ' ' || byte == 0x7F ? ' ' : c;
    }
    return line;
}

std::string withCommas(std::size_t number) {
    return number < 1000 ? std::to_string(number)
                         : fmt::format("{},{:03}", withCommas(number / 1000), number % 1000);
}

std::string counted(std::size_t number, std::string_view noun) {
    return fmt::format("{} {}{}", withCommas(number), noun, number == 1 ? "" : "s");
}

std::string_view withoutFlagHint(std::string_view note) {
    constexpr std::string_view kOpening = " (see --";
    const std::size_t start = note.rfind(kOpening);
    if (start == std::string_view::npos || !note.ends_with(')')) return note;
    const std::size_t end = note.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", start + kOpening.size());
    return end + 1 == note.size() ? note.substr(0, start) : note;
}

std::string asSentence(std::string cause) {
    if (cause.empty()) return cause;
    cause.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(cause.front())));
    return cause.ends_with('.') || cause.ends_with('?') ? cause : cause + ".";
}

}  // namespace strata
