#include "io/read/prescan/nesting.hpp"

#include "io/read/limits.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

template <char... kBytes>
constexpr auto kAnyOf = [](char c) { return ((c == kBytes) || ...); };

void skipLine(Skim& skim) {
    skim.skipPast(kAnyOf<'\n', '\r'>);
}

void skipEscapedString(Skim& skim) {
    while (skim.skipPast(kAnyOf<'"', '\\'>) == '\\') skim.skipPast([](char) { return true; });
}

/// After a slash.
void skipSlashComment(Skim& skim) {
    if (skim.skipIf("/")) return skipLine(skim);
    if (skim.skipIf("*")) skim.skipPastText("*/");
}

void skipGmlString(Skim& skim) {
    while (skim.skipPast(kAnyOf<'"', '\\'>) == '\\') {
        if (!skim.skipIf("\"")) continue;
        const std::string_view ahead = skim.ahead();
        const std::size_t next = ahead.find_first_not_of(" \t");
        if (next == ahead.npos || kAnyOf<'\n', '\r', ']'>(ahead[next])) return;
    }
}

void skipHtmlLabel(Skim& skim) {
    for (std::size_t open = 1; open > 0;) skim.skipPast(kAnyOf<'<', '>'>) == '<' ? ++open : --open;
}

/// Lists of words and strings, in which a comment's sign counts only between words.
template <char kOpen, char kClose, char kComment>
void followLists(Skim& skim, void (*skipString)(Skim&)) {
    bool inWord = false;
    const auto stops = [&](char c) {
        if (kAnyOf<kOpen, kClose, '"'>(c) || (c == kComment && !inWord)) return true;
        inWord = !isSpace(c);
        return false;
    };
    while (const char sign = skim.skipPast(stops)) {
        inWord = false;
        if (sign == kOpen) skim.open();
        if (sign == kClose) skim.close();
        if (sign == '"') skipString(skim);
        if (sign == kComment) skipLine(skim);
    }
}

/// Returns whether it ends in `/>`.
bool skipTag(Skim& skim) {
    while (const char sign = skim.skipPast(kAnyOf<'"', '\'', '/', '>'>)) {
        if (sign == '>' || sign == '/') return sign == '/';
        skim.skipPast([&](char c) { return c == sign; });
    }
    return false;
}

/// After `<!`. It stops before the first of those within a DOCTYPE, which then have their turn.
void skipDeclaration(Skim& skim) {
    if (skim.skipIf("--")) return skim.skipPastText("-->");
    if (skim.skipIf("[CDATA[")) return skim.skipPastText("]]>");
    for (char sign = '"'; sign == '"' || sign == '\'';) {
        sign = skim.skipPast(kAnyOf<'"', '\'', '[', '>'>);
        if (sign == '"' || sign == '\'') skim.skipPast([&](char c) { return c == sign; });
    }
}

}  // namespace

void followDot(Skim& skim) {
    while (const char sign = skim.skipPast(kAnyOf<'{', '}', '"', '<', '#', '/'>)) {
        if (sign == '{') skim.open();
        if (sign == '}') skim.close();
        if (sign == '"') skipEscapedString(skim);
        if (sign == '<') skipHtmlLabel(skim);
        if (sign == '#') skipLine(skim);
        if (sign == '/') skipSlashComment(skim);
    }
}

void followGml(Skim& skim) {
    followLists<'[', ']', '#'>(skim, skipGmlString);
}

void followJson(Skim& skim) {
    while (const char sign = skim.skipPast(kAnyOf<'[', '{', ']', '}', '"', '/'>)) {
        if (sign == '[' || sign == '{') skim.open();
        if (sign == ']' || sign == '}') skim.close();
        if (sign == '"') skipEscapedString(skim);
        if (sign == '/') skipSlashComment(skim);
    }
}

void followTlp(Skim& skim) {
    followLists<'(', ')', ';'>(skim, skipEscapedString);
}

void followXml(Skim& skim) {
    std::size_t elements = 0;
    while (skim.skipPast(kAnyOf<'<'>) != '\0') {
        if (skim.skipIf("!")) {
            skipDeclaration(skim);
        } else if (skim.skipIf("?")) {
            skim.skipPastText("?>");
        } else if (skim.skipIf("/")) {
            if (elements > 0 && --elements % limits::kElementsPerLevel == 0) skim.close();
        } else if (!skipTag(skim) && elements++ % limits::kElementsPerLevel == 0) {
            skim.open();
        }
    }
}

}  // namespace strata::io
