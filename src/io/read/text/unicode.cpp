#include "io/read/text/unicode.hpp"

#include <glib.h>

#include <algorithm>
#include <array>

#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Putting accents in order takes quadratic time.
constexpr std::size_t kLongestNormalised = 256;

}  // namespace

void FreeWithGlib::operator()(char* text) const {
    g_free(text);
}

/// Has no early exit, so it vectorises. Subtracting 1 sets the high bit of a NUL.
bool isPlainAscii(std::string_view text) {
    unsigned char seen = 0;
    for (const char c : text) seen |= static_cast<unsigned char>(c | (c - 1));
    return seen < 0x80;
}

std::size_t validLength(std::string_view text) {
    const gchar* end = text.data();
    g_utf8_validate_len(text.data(), text.size(), &end);
    return end - text.data();
}

bool isValidText(std::string_view text) {
    return isPlainAscii(text) || validLength(text) == text.size();
}

std::string foldedText(std::string_view text) {
    if (isPlainAscii(text) || text.size() > kLongestNormalised) return lowercase(text);
    const GlibText folded(g_utf8_casefold(text.data(), static_cast<gssize>(text.size())));
    return GlibText(g_utf8_normalize(folded.get(), -1, G_NORMALIZE_NFKC)).get();
}

std::string madeValid(std::string_view text) {
    if (text.empty()) return {};
    return GlibText(g_utf8_make_valid(text.data(), static_cast<gssize>(text.size()))).get();
}

void appendCharacter(std::string& text, std::uint32_t code) {
    std::array<char, 6> bytes{};
    const bool valid = code != 0 && g_unichar_validate(code) != 0;
    text.append(bytes.data(), g_unichar_to_utf8(valid ? code : 0xFFFD, bytes.data()));
}

bool hasSeparateAccents(std::string_view text) {
    constexpr std::array<std::string_view, 4> kStarts{"\xCC", "\xE3\x82\x99", "\xE3\x82\x9A", "\xE1\x85"};
    return std::ranges::any_of(kStarts, [&](std::string_view start) { return contains(text, start); });
}

std::string withJoinedAccents(std::string_view text) {
    std::string joined;
    // Each piece ends before an ASCII character, which starts afresh.
    for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
        for (end = begin + 1; end < text.size() && !isAscii(text[end]);) ++end;
        const std::string_view piece = text.substr(begin, end - begin);
        // A stroke would turn these three into other signs, and so break the markup around it.
        const bool isMarkup = contains("<=>", piece.substr(0, 1));
        if (piece.size() == 1 || piece.size() > kLongestNormalised || isMarkup ||
            !hasSeparateAccents(piece)) {
            joined += piece;
        } else {
            joined += GlibText(g_utf8_normalize(piece.data(), std::ssize(piece), G_NORMALIZE_NFC)).get();
        }
    }
    return joined;
}

}  // namespace strata::io
