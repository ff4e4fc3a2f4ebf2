#include "hierarchy/names/words.hpp"

#include <glib.h>

#include <algorithm>
#include <unordered_set>

#include "base/text_match.hpp"

namespace strata {
namespace {

/// Function words of English and, the commonest only, of German, Dutch and the Romance languages; and the
/// parts of web addresses. Words of one or two letters are left out anyway.
bool isStopWord(std::string_view word) {
    static const std::unordered_set<std::string_view> words{
        "about",   "after",  "against", "all",   "among",  "and",   "are",   "aspx",   "based",   "between",
        "but",     "can",    "com",     "das",   "dei",    "del",   "della", "dem",    "den",     "der",
        "des",     "die",    "does",    "dos",   "during", "ein",   "eine",  "for",    "from",    "fur",
        "has",     "have",   "her",     "het",   "his",    "how",   "htm",   "html",   "http",    "https",
        "into",    "its",    "las",     "les",   "los",    "mit",   "not",   "org",    "our",     "over",
        "para",    "php",    "por",     "pour",  "than",   "that",  "the",   "their",  "this",    "through",
        "towards", "toward", "und",     "under", "une",    "using", "van",   "via",    "von",     "was",
        "were",    "what",   "when",    "which", "who",    "why",   "with",  "within", "without", "www",
        "you",     "your"};
    return words.contains(word);
}

std::string withoutPlural(std::string word) {
    if (word.size() > 5 && word.ends_with("ies")) return word.replace(word.size() - 3, 3, "y");
    if (word.size() > 3 && word.ends_with('s') && !word.ends_with("ss") && !word.ends_with("is"))
        word.pop_back();
    return word;
}

/// The length in bytes of the letter or digit that the text begins with, or 0. An escaped byte of a
/// non-ASCII letter, such as %C3, counts as one.
std::size_t letterLength(std::string_view text) {
    const auto first = static_cast<unsigned char>(text.front());
    if (first == '%' && text.size() > 2)
        return g_ascii_xdigit_value(text[1]) >= 8 && g_ascii_isxdigit(text[2]) ? 3 : 0;
    if (first < 0x80) return g_ascii_isalnum(first) ? 1 : 0;
    const gunichar letter = g_utf8_get_char_validated(text.data(), static_cast<gssize>(text.size()));
    const bool isLetter =
        g_unichar_validate(letter) != 0 && (g_unichar_isalnum(letter) != 0 || g_unichar_ismark(letter) != 0);
    return isLetter ? static_cast<std::size_t>(g_unichar_to_utf8(letter, nullptr)) : 0;
}

/// Of two characters, only one such as "3D" is kept.
bool couldDescribe(std::string_view word) {
    const auto digits =
        static_cast<std::size_t>(std::ranges::count_if(word, [](char c) { return g_ascii_isdigit(c); }));
    return 2 * digits <= word.size() && word.size() >= (digits > 0 ? 2 : 3) && !isStopWord(word);
}

}  // namespace

std::vector<Word> contentWords(std::string_view text) {
    std::vector<Word> words;
    std::size_t lastEnd = 0;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t start = at;
        while (at < text.size() && letterLength(text.substr(at)) > 0) at += letterLength(text.substr(at));
        if (at == start) {
            at += text.substr(at).starts_with("%2") ? 3 : 1;
            continue;
        }
        const std::string_view spelling = text.substr(start, at - start);
        std::string key = folded(spelling);
        if (!couldDescribe(key)) continue;
        const std::string_view gap = text.substr(lastEnd, start - lastEnd);
        const bool continues = !words.empty() && (gap == " " || gap == "-" || gap == "_" || gap == "%20");
        words.push_back({spelling, withoutPlural(std::move(key)), continues});
        lastEnd = at;
    }
    return words;
}

}  // namespace strata
