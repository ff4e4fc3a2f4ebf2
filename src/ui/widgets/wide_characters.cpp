#include "ui/widgets/wide_characters.hpp"

#include <glib.h>

#include <array>

namespace strata {
namespace {

/// The substitutes are rare ideographs (CJK extension A), since ImGui drops those of the private use area.
constexpr char32_t kFirstSubstitute = 0x3400;
constexpr char32_t kSubstituteCount = 0x19C0;

/// Bytes that are not UTF-8, as in some file names, pass unchanged.
std::string withEachCharacter(std::string_view text, auto&& convert) {
    std::string result;
    while (!text.empty()) {
        const gunichar character = g_utf8_get_char_validated(text.data(), std::ssize(text));
        const bool valid = g_unichar_validate(character) != 0;
        std::array<char, 6> bytes{text.front()};
        result.append(bytes.data(), valid ? g_unichar_to_utf8(convert(character), bytes.data()) : 1);
        text.remove_prefix(valid ? g_unichar_to_utf8(character, nullptr) : 1);
    }
    return result;
}

}  // namespace

char32_t WideCharacters::narrowed(char32_t character) {
    const bool isPrivate = character >= 0xE000 && character <= 0xF8FF;
    if (character <= 0xFFFF && !isPrivate && character - kFirstSubstitute >= kSubstituteCount)
        return character;
    if (replaced_.find(character) == std::u32string::npos) replaced_ += character;
    const std::size_t offset = replaced_.find(character);
    return offset < kSubstituteCount ? static_cast<char32_t>(kFirstSubstitute + offset) : U'\uFFFD';
}

std::string WideCharacters::narrowed(std::string_view text) {
    return withEachCharacter(text, [this](char32_t character) { return narrowed(character); });
}

std::string WideCharacters::widened(std::string_view text) const {
    return withEachCharacter(text, [this](char32_t character) {
        const bool isSubstitute =
            character - kFirstSubstitute < std::min<std::size_t>(replaced_.size(), kSubstituteCount);
        return isSubstitute ? replaced_[character - kFirstSubstitute] : character;
    });
}

}  // namespace strata
