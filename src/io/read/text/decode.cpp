#include "io/read/text/decode.hpp"

#include <glib.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/read/text/scan.hpp"
#include "io/read/text/unicode.hpp"
#include "platform/memory_guard.hpp"

namespace strata::io {
namespace {

using namespace std::string_view_literals;

/// Removes a byte-order mark and returns the encoding that it stands for.
std::string takeByteOrderMark(std::string& bytes) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kMarks{
        {{"\xEF\xBB\xBF", "UTF-8"},
         {"\xFF\xFE\0\0"sv, "UTF-32LE"},
         {"\0\0\xFE\xFF"sv, "UTF-32BE"},
         {"\xFF\xFE", "UTF-16LE"},
         {"\xFE\xFF", "UTF-16BE"},
         {"\x84\x31\x95\x33", "GB18030"}}};
    for (const auto& [mark, encoding] : kMarks) {
        if (!bytes.starts_with(mark)) continue;
        bytes.erase(0, mark.size());
        return std::string(encoding);
    }
    return {};
}

/// Separators and line ends put zeros in every other byte of UTF-16, whatever the script.
std::string unmarkedUtf16(std::string_view bytes) {
    const std::string_view start = bytes.substr(0, 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t at = 0; at < start.size(); ++at) zeros[at % 2] += start[at] == '\0' ? 1 : 0;
    const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
    if (bytes.size() % 2 != 0 || more < 3 || more * 16 < start.size() || fewer * 4 > more) return {};
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/// What an XML declaration, or `charset` in DOT or HTML, names, unless that is a form of Unicode.
std::string declaredCodePage(std::string_view bytes) {
    const std::string start = lowercase(bytes.substr(0, 1024));
    const std::string_view key = trim(start).starts_with("<?xml") ? "encoding" : "charset";
    const std::size_t at = start.find(key);
    if (at == std::string::npos) return {};
    const std::size_t begin = start.find_first_not_of(" =\"'", at + key.size());
    if (begin == std::string::npos || start.find('=', at) > begin) return {};
    const std::string name = start.substr(begin, start.find_first_of("\"' ;,]>/\r\n", begin) - begin);
    // As in browsers: files that claim Latin-1 are mostly in its Windows superset.
    if (isOneOf(name, {"iso-8859-1", "latin1", "latin-1"})) return "Windows-1252";
    return name.starts_with("utf") || contains(name, "ascii") ? "" : name;
}

void convertFrom(Input& input, const std::string& encoding) {
    // GLib ends the process if it gets no memory.
    platform::requireMemory(2 * input.text().size(), "decoding " + input.name());
    gsize read = 0;
    gsize written = 0;
    GError* error = nullptr;
    const GlibText text(g_convert(input.text().data(), static_cast<gssize>(input.text().size()), "UTF-8",
                                  encoding.c_str(), &read, &written, &error));
    const bool unknown = error != nullptr && error->code != G_CONVERT_ERROR_ILLEGAL_SEQUENCE;
    g_clear_error(&error);
    if (unknown)
        input.fail("unknown encoding {}; --encoding takes names such as windows-1251", quote(encoding));
    if (!text || read < input.text().size()) {
        input.moveTo(read);
        input.fail("the text is not valid {}; name its encoding with --encoding", encoding);
    }
    input.bytes().assign(text.get(), written);
}

/// The bytes beyond ASCII of a file that is not UTF-8, sorted by what they suggest.
struct HighBytes {
    std::size_t inUtf8 = 0;
    std::size_t stray = 0;
    /// Western letters stand alone or in pairs. Other scripts fill whole words.
    std::size_t inRuns = 0;

    explicit HighBytes(std::string_view bytes) {
        for (std::size_t at = 0; at < bytes.size(); ++at) {
            const std::size_t begin = at;
            while (at < bytes.size() && !isAscii(bytes[at])) ++at;
            const std::string_view run = bytes.substr(begin, at - begin);
            if (run.empty()) continue;
            const bool valid = validLength(run) == run.size();
            (valid ? inUtf8 : stray) += run.size();
            if (!valid && run.size() >= 3) inRuns += run.size();
        }
    }
};

/// Keeps what is UTF-8, as when rows from two programs were joined, and takes the rest as Windows-1252.
void repairStrayBytes(Input& input) {
    std::string mended;
    for (std::string_view rest = input.text(); !rest.empty();) {
        const std::size_t length = validLength(rest);
        mended += rest.substr(0, length);
        if (length == rest.size()) break;
        const GlibText letter(
            g_convert(&rest[length], 1, "UTF-8", "Windows-1252", nullptr, nullptr, nullptr));
        mended += letter ? letter.get() : "\uFFFD";
        input.moveTo(rest.substr(length));
        input.warnEach("Bytes that are not UTF-8, read as Windows-1252 (see --encoding)");
        rest.remove_prefix(length + 1);
    }
    input.bytes() = std::move(mended);
}

void decodeLegacy(Input& input, bool markedUtf8) {
    if (const std::string declared = markedUtf8 ? "" : declaredCodePage(input.text()); !declared.empty()) {
        input.note("Encoding: " + declared);
        convertFrom(input, declared);
        // From UCS-4, iconv passes on numbers that are no characters.
        if (!isValidText(input.text()))
            input.fail("the text is not in {}, as it declares; name its encoding with --encoding",
                       quote(declared));
        return;
    }
    const HighBytes high(input.text());
    if (markedUtf8 || high.inUtf8 >= high.stray) return repairStrayBytes(input);
    if (high.inRuns * 2 > high.stray) {
        input.moveTo(validLength(input.text()));
        throw UnknownEncoding(input.located(
            "the text is neither UTF-8 nor Western European; name its code page with --encoding, such as "
            "windows-1251, gbk, cp932 or cp949"));
    }
    convertFrom(input, "Windows-1252");
    input.warn("The text is not UTF-8 and was read as Windows-1252; if letters look wrong, use --encoding");
}

/// Names the binary files that people mistake for tables or graphs.
void refuseKnownBinary(const Input& input) {
    constexpr std::string_view kAsCsv = "save its table as CSV";
    struct Binary {
        std::string_view signature;
        std::string_view what;
        std::string_view advice;
    };
    constexpr std::array<Binary, 12> kBinaries{{
        {"\xD0\xCF\x11\xE0", "an old or password-protected Excel workbook", "save it as .xlsx or CSV"},
        {"PAR1\x15", "a Parquet file", kAsCsv},
        {"ARROW1\0"sv, "an Arrow or Feather file", kAsCsv},
        {"SQLite format 3\0"sv, "an SQLite database", kAsCsv},
        {"\x89HDF", "an HDF5 file", kAsCsv},
        {"\x93NUMPY", "a NumPy array", kAsCsv},
        {"MATLAB 5.0 MAT", "a MATLAB file", "save its matrix as CSV or Matrix Market"},
        {"X\n\0\0\0"sv, "an R object", "save the graph as GraphML or CSV"},
        {"\x80\x04\x95", "a Python pickle", "save the graph as GraphML or CSV"},
        {"\x80\x05\x95", "a Python pickle", "save the graph as GraphML or CSV"},
        {"7z\xBC\xAF", "a 7-Zip archive", "unpack it first"},
        {"Rar!\x1A", "a RAR archive", "unpack it first"},
    }};
    const bool isParquet = input.text().starts_with("PAR1") && input.text().ends_with("\0PAR1"sv);
    for (const Binary& binary : kBinaries) {
        if (input.text().starts_with(binary.signature) || (isParquet && binary.signature.starts_with("PAR1")))
            input.fail("this is {}, which Strata does not read; {}", binary.what, binary.advice);
    }
}

void refuseBinary(Input& input) {
    const std::size_t at = input.text().find('\0');
    if (at == std::string_view::npos) return;
    input.moveTo(at);
    input.fail("a NUL byte: this is not a text file, or it needs --encoding");
}

void unifyLineEnds(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) return;
    for (std::size_t at = kept; at < text.size();) {
        // Text mode on Windows turns a CSV writer's CR LF into CR CR LF.
        const bool beforeFeed = text[at + 1] == '\n' || text.compare(at, 3, "\r\r\n") == 0;
        if (!beforeFeed) text[kept++] = '\n';
        const std::size_t next = std::min(text.find('\r', ++at), text.size());
        std::char_traits<char>::move(&text[kept], &text[at], next - at);
        kept += next - std::exchange(at, next);
    }
    text.resize(kept);
}

/// Files that were joined end to end each bring a byte-order mark.
void dropInnerMarks(std::string& text) {
    constexpr std::string_view kMark = "\uFEFF";
    if (!contains(text, kMark)) return;
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size();) {
        if (text.compare(at, kMark.size(), kMark) == 0) {
            at += kMark.size();
        } else {
            text[kept++] = text[at++];
        }
    }
    text.resize(kept);
}

/// Without this, two spellings of one name that look the same would be two nodes.
void composeAccents(Input& input) {
    if (!hasSeparateAccents(input.text())) return;
    std::string composed = withJoinedAccents(input.text());
    if (composed != input.text()) input.note("Separate accents were joined to their letters (Unicode NFC)");
    input.bytes() = std::move(composed);
}

/// Text pasted from a chat or a README keeps its fence. Blanking it leaves the lines where they are.
void blankCodeFence(std::string& text) {
    const std::string_view whole = trim(text);
    if (!whole.starts_with("```") || !whole.ends_with("\n```")) return;
    const auto begin = static_cast<std::size_t>(whole.data() - text.data());
    const std::size_t firstLine = whole.find('\n');
    text.resize(begin + whole.size() - 3);
    text.erase(begin, firstLine);
}

}  // namespace

void decodeText(Input& input) {
    refuseKnownBinary(input);
    std::string& text = input.bytes();
    std::string encoding = takeByteOrderMark(text);
    if (encoding.empty()) encoding = input.options().encoding;
    if (encoding.empty()) encoding = unmarkedUtf16(text);
    const bool saidUtf8 = isOneOf(encoding, {"utf-8", "utf8"});
    if (!encoding.empty() && !saidUtf8) {
        convertFrom(input, encoding);
        input.note("Encoding: " + encoding);
    }
    unifyLineEnds(text);
    if (!isPlainAscii(text)) {
        refuseBinary(input);
        if (!isValidText(text)) decodeLegacy(input, saidUtf8);
        dropInnerMarks(text);
        composeAccents(input);
    }
    // DOS ended a file with Ctrl-Z.
    if (text.ends_with('\x1A')) text.pop_back();
    blankCodeFence(text);
    input.clearPosition();
    if (trim(text).empty()) input.fail("the file is empty");
}

}  // namespace strata::io
