#include "io/text/scan.hpp"

#include <glib.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "graph/attribute.hpp"
#include "io/text/decode.hpp"

namespace strata::io {
namespace {

/// The names of U+00A0 to U+00FF, in order.
constexpr std::string_view kLatin1Entities =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 "
    "acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde "
    "Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute "
    "Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde "
    "auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute "
    "ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml";

/// Zero for an unknown name.
gunichar entityCharacter(std::string_view name) {
    if (name.starts_with('#')) {
        const bool hex = name.starts_with("#x") || name.starts_with("#X");
        gunichar code = 0;
        const char* end = name.data() + name.size();
        const bool whole = std::from_chars(name.data() + (hex ? 2 : 1), end, code, hex ? 16 : 10).ptr == end;
        return whole && g_unichar_validate(code) != 0 ? code : 0;
    }
    constexpr std::array<std::pair<std::string_view, char>, 5> kMarkup{
        {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}};
    for (const auto& [known, character] : kMarkup) {
        if (known == name) return character;
    }
    std::string_view names = kLatin1Entities;
    for (gunichar code = 0xA0; !names.empty(); ++code) {
        if (takeWord(names) == name) return code;
    }
    return 0;
}

}  // namespace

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

std::string_view takeDataLine(std::string_view& text) {
    while (!text.empty()) {
        const std::string_view line = trim(takeLine(text));
        if (!line.empty() && line[0] != '%') return line;
    }
    return text;
}

std::string lowercase(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) c = g_ascii_tolower(c);
    return lower;
}

bool isOneOf(std::string_view text, std::initializer_list<std::string_view> choices) {
    return std::ranges::any_of(choices,
                               [&](std::string_view choice) { return equalIgnoringCase(text, choice); });
}

std::optional<std::uint64_t> parseCount(std::string_view text) {
    std::uint64_t count = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
    if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return count;
}

void appendQuoted(std::string& text, std::string_view cell) {
    text += '"';
    for (const char c : cell) text.append(c == '"' ? 2 : 1, c);
    text += '"';
}

std::string printable(std::string_view text) {
    std::string shown = madeValid(text);
    std::ranges::replace_if(
        shown, [](char c) { return g_ascii_iscntrl(c); }, ' ');
    return shown;
}

std::string cite(std::string_view text) {
    constexpr std::size_t kMostBytes = 80;
    return '"' + printable(text.substr(0, kMostBytes)) + (text.size() > kMostBytes ? "...\"" : "\"");
}

std::string citeAll(std::span<const std::string> texts) {
    constexpr std::size_t kMostShown = 12;
    std::string list;
    for (const std::string& text : texts.first(std::min(texts.size(), kMostShown)))
        list += (list.empty() ? "" : ", ") + cite(text);
    return texts.size() > kMostShown ? list + ", ..." : list;
}

std::string decodeEntities(std::string_view text) {
    constexpr std::size_t kLongestEntity = 12;
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::size_t length = text[at] == '&' ? text.substr(at, kLongestEntity).find(';') : text.npos;
        const gunichar code = length == text.npos ? 0 : entityCharacter(text.substr(at + 1, length - 1));
        if (code == 0) {
            plain += text[at];
            continue;
        }
        std::array<char, 6> bytes{};
        plain.append(bytes.data(), g_unichar_to_utf8(code, bytes.data()));
        at += length;
    }
    return plain;
}

}  // namespace strata::io
