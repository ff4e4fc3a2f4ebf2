#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace strata::io {

/// Owns a text that GLib has returned.
struct FreeWithGlib {
    void operator()(char* text) const;
};
using GlibText = std::unique_ptr<char, FreeWithGlib>;

/// Whether the text is ASCII without a NUL.
bool isPlainAscii(std::string_view text);
/// Whether the text is UTF-8 without a NUL, and the length of its start that is.
bool isValidText(std::string_view text);
std::size_t validLength(std::string_view text);
/// Replaces invalid bytes by U+FFFD.
std::string madeValid(std::string_view text);

/// In UTF-8. A number that is no character, or is 0, gives U+FFFD.
void appendCharacter(std::string& text, std::uint32_t code);

/// A key that is equal for texts that differ only in letter case or character width.
std::string foldedText(std::string_view text);

/// Combining accents, kana voicing marks or Hangul jamo, as macOS writes them.
bool hasSeparateAccents(std::string_view text);
/// Valid text with those joined to their letters (NFC), and nothing else changed.
std::string withJoinedAccents(std::string_view text);

}  // namespace strata::io
