#include "io/read/text/entities.hpp"

#include <glib.h>

#include <array>
#include <charconv>

#include "io/read/text/scan.hpp"
#include "io/read/text/unicode.hpp"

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
        appendCharacter(plain, code);
        at += length;
    }
    return plain;
}

}  // namespace strata::io
