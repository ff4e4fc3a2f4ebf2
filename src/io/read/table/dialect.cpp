#include "io/read/table/dialect.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

using Lines = std::vector<std::string_view>;

constexpr std::size_t kDialectLines = 200;
/// In order of preference: commas and spaces also occur within names and numbers.
constexpr std::array<std::pair<char, std::string_view>, 5> kSeparators{
    {{'\t', "tab"}, {';', "semicolon"}, {',', "comma"}, {'|', "bar"}, {' ', "space"}}};

/// The next line, or the next few if a quoted cell runs over them.
std::string_view takeRecord(std::string_view& text) {
    constexpr std::size_t kLongestRecord = 1 << 16;
    constexpr std::string_view kBorders = "\t;,| \n";
    std::string_view after = text;
    const std::string_view line = takeLine(after);
    bool open = false;
    for (std::size_t at = 0; at < std::min(text.size(), kLongestRecord) && contains(line, "\""); ++at) {
        if (text[at] == '\n' && !open) {
            const std::string_view record = text.substr(0, at);
            text.remove_prefix(at + 1);
            return record;
        }
        if (text[at] != '"') continue;
        if (!open) {
            open = at == 0 || contains(kBorders, text.substr(at - 1, 1));
        } else if (text.substr(at + 1).starts_with('"')) {
            ++at;
        } else if (open = false; !contains(kBorders, text.substr(at + 1, 1))) {
            break;
        } else if (at + 1 == text.size()) {
            return std::exchange(text, text.substr(text.size()));
        }
    }
    text = after;
    return line;
}

/// The first records that are no comment, or only the lines with a backslash.
Lines sampleLines(std::string_view text, bool withBackslash) {
    Lines lines;
    while (!text.empty() && lines.size() < kDialectLines) {
        const std::string_view line =
            withBackslash || isSurelyComment(text) ? takeLine(text) : takeRecord(text);
        if (trim(line).empty() || isSurelyComment(trim(line))) continue;
        if (!withBackslash || contains(line, "\\")) lines.push_back(line);
    }
    return lines;
}

/// Whether a separator has cut through quotes, as a comma does in `oak "Ashby, North"`.
bool cutsQuotes(const Cells& cells) {
    const auto opens = [](std::string_view cell) { return contains(cell, " \"") || contains(cell, "\t\""); };
    const auto isOdd = [](std::string_view cell) { return std::ranges::count(cell, '"') % 2 == 1; };
    return std::ranges::count_if(cells, isOdd) >= 2 &&
           std::ranges::any_of(cells, [&](auto cell) { return isOdd(cell) && opens(cell); });
}

/// Whether it has cut through a tuple.
bool cutsTuples(const Cells& cells) {
    return std::ranges::any_of(cells, [](std::string_view cell) {
        return std::ranges::count(cell, '(') != std::ranges::count(cell, ')');
    });
}

/// Whether a cell begins as Python writes a tuple, such as `(0, 1)` or `('a', 'b')`.
bool hasTuple(std::string_view line) {
    const std::size_t open = line.find('(');
    if (open == line.npos || (open > 0 && !contains("\t;,| ", line.substr(open - 1, 1)))) return false;
    const std::string_view inside = line.substr(open + 1, line.find(')', open) - open - 1);
    return contains(line.substr(open), ")") && contains(inside, ", ") &&
           (isDigit(inside[0]) || contains("-'(", inside.substr(0, 1)));
}

/// How well a dialect divides some lines.
struct DialectFit {
    /// The commonest count of cells above one, and the shares of lines with that count and with any above
    /// one.
    std::size_t width = 0;
    double even = 0;
    double divided = 0;
    bool allNumbers = true;

    DialectFit(const Lines& lines, const Dialect& dialect) {
        std::map<std::size_t, std::size_t> linesOfWidth;
        for (const std::string_view line : lines) {
            RowSplitter splitter(line, dialect);
            const Cells& cells = splitter.next();
            allNumbers = allNumbers &&
                         std::ranges::all_of(cells, [](auto cell) { return parseNumber(cell).has_value(); });
            if (cells.size() < 2 || (dialect.dictionaries && !cells.back().starts_with('{'))) continue;
            if (cutsQuotes(cells) || (dialect.tuples && cutsTuples(cells))) continue;
            const bool sound = splitter.quoting() == RowSplitter::Quoting::Valid;
            divided += (sound ? 1 : 0.5) / static_cast<double>(lines.size());
            if (sound) ++linesOfWidth[cells.size()];
        }
        for (const auto& [cells, count] : linesOfWidth) {
            const double share = static_cast<double>(count) / static_cast<double>(lines.size());
            if (share < even) continue;
            even = share;
            width = cells;
        }
    }
    /// From 0 to 1. Dividing the lines at all counts for more than dividing them alike.
    [[nodiscard]] double score() const { return 0.6 * divided + 0.4 * even; }
};

/// As in `1 2 0,5`: each line's first comma lies between digits, and after another separator.
bool commasAreWithinNumbers(const Lines& lines) {
    return std::ranges::all_of(lines, [](std::string_view line) {
        const std::size_t at = line.find(',');
        return at == line.npos || (at > 0 && at + 1 < line.size() && isDigit(line[at - 1]) &&
                                   isDigit(line[at + 1]) && line.find_first_of(" \t;") < at);
    });
}

char bestSeparator(Input& input, const Lines& lines, Dialect dialect) {
    const auto fitOf = [&](char separator) {
        dialect.separator = separator;
        return DialectFit(lines, dialect);
    };
    const DialectFit spaces = fitOf(' ');
    char best = ' ';
    // Names hold spaces far more often than other separators, so spaces must fit much better to win.
    double bestScore = std::max(0.0, spaces.score() - 0.3);
    for (const char separator : {'\t', ';', ',', '|'}) {
        const DialectFit fit = fitOf(separator);
        // Such as "1 2<tab>5", where a tab is only one more kind of space.
        const bool mixedBlanks = separator == '\t' && spaces.even == 1 &&
                                 (spaces.allNumbers || spaces.width == fit.width) &&
                                 (fit.even < 1 || spaces.width > fit.width);
        const bool decimalCommas = separator == ',' &&
                                   (best != ' ' || (spaces.even == 1 && spaces.width > 2)) &&
                                   commasAreWithinNumbers(lines);
        if (mixedBlanks || decimalCommas) continue;
        if (fit.score() > bestScore) {
            best = separator;
            bestScore = fit.score();
        } else if (best == ';' && fit.even == 1) {
            input.warn(fmt::format(
                "Both ';' and '{}' divide every row evenly; ';' was taken (see --separator)", separator));
        }
    }
    return best;
}

char askedSeparator(const Input& input) {
    const std::string& asked = input.options().separator;
    if (asked.size() == 1 && isAscii(asked[0]) && !contains("\"\n", asked)) return asked[0];
    if (asked == "\\t") return '\t';
    for (const auto& [separator, name] : kSeparators) {
        if (equalIgnoringCase(asked, name)) return separator;
    }
    input.fail("--separator takes one character, or tab, space, comma, semicolon or bar, not {}",
               quote(asked));
}

/// Backslashes are also in paths and in TeX, so they escape only where that mends rows or `\N` is a cell.
bool usesBackslashes(std::string_view text, Dialect dialect, std::size_t width) {
    if (!contains(text, "\\") || dialect.dictionaries) return false;
    std::array<std::size_t, 2> validRows{};
    bool hasNull = false;
    for (const std::string_view line : sampleLines(text, true)) {
        for (const bool backslashes : {false, true}) {
            dialect.backslashes = backslashes;
            RowSplitter splitter(line, dialect);
            const Cells& cells = splitter.next();
            if (!backslashes && std::ranges::count(cells, "\\N") > 0) hasNull = true;
            if (splitter.quoting() == RowSplitter::Quoting::Valid && cells.size() == width)
                ++validRows[backslashes ? 1 : 0];
        }
    }
    return hasNull || validRows[1] > validRows[0];
}

}  // namespace

Dialect detectDialect(Input& input, std::string_view& text) {
    std::string_view afterFirst = text;
    const std::string_view first = takeLine(afterFirst);
    const bool declared = first.size() == 5 && equalIgnoringCase(first.substr(0, 4), "sep=");
    if (declared) text = afterFirst;

    const Lines lines = sampleLines(text, false);
    const auto inMostLines = [&](auto&& holds) {
        return 2 * static_cast<std::size_t>(std::ranges::count_if(lines, holds)) > lines.size();
    };
    Dialect dialect;
    dialect.dictionaries = inMostLines([](std::string_view line) {
        return trim(line).ends_with("{}") || (trim(line).ends_with('}') && contains(line, "{'"));
    });
    dialect.tuples = std::ranges::any_of(lines, hasTuple);
    if (inMostLines([](std::string_view line) {
            return line.starts_with('\'') && std::ranges::count(line, '\'') >= 4;
        }))
        dialect.quote = '\'';

    if (!input.options().separator.empty()) {
        dialect.separator = askedSeparator(input);
    } else {
        dialect.separator = declared ? first[4] : bestSeparator(input, lines, dialect);
    }
    // Rows without a backslash show the true width; where there are none, the escaped reading does.
    Lines plain = lines;
    std::erase_if(plain, [](std::string_view line) { return contains(line, "\\"); });
    const std::size_t width = plain.empty()
                                  ? DialectFit(lines, {dialect.separator, dialect.quote, true}).width
                                  : DialectFit(plain, dialect).width;
    dialect.backslashes = usesBackslashes(text, dialect, width);

    const auto* named =
        std::ranges::find(kSeparators, dialect.separator, &std::pair<char, std::string_view>::first);
    input.note(
        fmt::format("Separator: {}{}",
                    named == kSeparators.end() ? quote({&dialect.separator, 1}) : std::string(named->second),
                    dialect.backslashes ? ", with backslash escapes" : ""));
    return dialect;
}

}  // namespace strata::io
