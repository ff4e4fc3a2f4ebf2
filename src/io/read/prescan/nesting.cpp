#include "io/read/prescan/nesting.hpp"

#include "io/read/limits.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

template <char... kBytes>
constexpr auto kAnyOf = [](char c) { return ((c == kBytes) || ...); };

void skipLine(LimitScanner& scan) {
    scan.skipPast(kAnyOf<'\n', '\r'>);
}

void skipEscapedString(LimitScanner& scan) {
    while (scan.skipPast(kAnyOf<'"', '\\'>) == '\\') scan.skipPast([](char) { return true; });
}

/// After a slash.
void skipSlashComment(LimitScanner& scan) {
    if (scan.skipIf("/")) return skipLine(scan);
    if (scan.skipIf("*")) scan.skipPastText("*/");
}

void skipGmlString(LimitScanner& scan) {
    while (scan.skipPast(kAnyOf<'"', '\\'>) == '\\') {
        if (!scan.skipIf("\"")) continue;
        const std::string_view ahead = scan.ahead();
        const std::size_t next = ahead.find_first_not_of(" \t");
        if (next == ahead.npos || kAnyOf<'\n', '\r', ']'>(ahead[next])) return;
    }
}

void skipHtmlLabel(LimitScanner& scan) {
    for (std::size_t open = 1; open > 0;) scan.skipPast(kAnyOf<'<', '>'>) == '<' ? ++open : --open;
}

/// Lists of words and strings, in which a comment's sign counts only between words.
template <char kOpen, char kClose, char kComment>
void scanLists(LimitScanner& scan, void (*skipString)(LimitScanner&)) {
    bool inWord = false;
    const auto stops = [&](char c) {
        if (kAnyOf<kOpen, kClose, '"'>(c) || (c == kComment && !inWord)) return true;
        inWord = !isSpace(c);
        return false;
    };
    while (const char sign = scan.skipPast(stops)) {
        inWord = false;
        if (sign == kOpen) scan.open();
        if (sign == kClose) scan.close();
        if (sign == '"') skipString(scan);
        if (sign == kComment) skipLine(scan);
    }
}

/// Returns whether it ends in `/>`.
bool skipTag(LimitScanner& scan) {
    while (const char sign = scan.skipPast(kAnyOf<'"', '\'', '/', '>'>)) {
        if (sign == '>' || sign == '/') return sign == '/';
        scan.skipPast([&](char c) { return c == sign; });
    }
    return false;
}

/// After `<!`. In a DOCTYPE it stops at the `[`, so the inner declarations are scanned one by one.
void skipDeclaration(LimitScanner& scan) {
    if (scan.skipIf("--")) return scan.skipPastText("-->");
    if (scan.skipIf("[CDATA[")) return scan.skipPastText("]]>");
    for (char sign = '"'; sign == '"' || sign == '\'';) {
        sign = scan.skipPast(kAnyOf<'"', '\'', '[', '>'>);
        if (sign == '"' || sign == '\'') scan.skipPast([&](char c) { return c == sign; });
    }
}

}  // namespace

void scanDot(LimitScanner& scan) {
    while (const char sign = scan.skipPast(kAnyOf<'{', '}', '"', '<', '#', '/'>)) {
        if (sign == '{') scan.open();
        if (sign == '}') scan.close();
        if (sign == '"') skipEscapedString(scan);
        if (sign == '<') skipHtmlLabel(scan);
        if (sign == '#') skipLine(scan);
        if (sign == '/') skipSlashComment(scan);
    }
}

void scanGml(LimitScanner& scan) {
    scanLists<'[', ']', '#'>(scan, skipGmlString);
}

void scanJson(LimitScanner& scan) {
    while (const char sign = scan.skipPast(kAnyOf<'[', '{', ']', '}', '"', '/', '#'>)) {
        // JSON Lines may have such comments.
        if (sign == '#') skipLine(scan);
        if (sign == '[' || sign == '{') scan.open();
        if (sign == ']' || sign == '}') scan.close();
        if (sign == '"') skipEscapedString(scan);
        if (sign == '/') skipSlashComment(scan);
    }
}

void scanTlp(LimitScanner& scan) {
    scanLists<'(', ')', ';'>(scan, skipEscapedString);
}

void scanXml(LimitScanner& scan) {
    std::size_t elements = 0;
    while (scan.skipPast(kAnyOf<'<'>) != '\0') {
        if (scan.skipIf("!")) {
            skipDeclaration(scan);
        } else if (scan.skipIf("?")) {
            scan.skipPastText("?>");
        } else if (scan.skipIf("/")) {
            if (elements > 0 && --elements % limits::kElementsPerLevel == 0) scan.close();
        } else if (!skipTag(scan) && elements++ % limits::kElementsPerLevel == 0) {
            scan.open();
        }
    }
}

}  // namespace strata::io
