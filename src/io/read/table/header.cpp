#include "io/read/table/header.hpp"

#include <algorithm>

#include <fmt/format.h>
#include "io/read/build/builder.hpp"
#include "io/read/table/columns/node_kinds.hpp"
#include "io/read/table/numbers.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

using SampleRows = std::span<const Table::Row>;

constexpr std::size_t kMostTitleRows = 30;

std::string plainName(std::string_view name) {
    return ColumnName(name).plain;
}

bool anyCell(SampleRows rows, const std::function<bool(std::string_view)>& holds) {
    return std::ranges::any_of(rows,
                               [&](const Table::Row& row) { return std::ranges::any_of(row.cells, holds); });
}

/// Whether two names such as "gene_a" and "gene_b" are a pair, and the rows below have no "gene_c".
bool isPairAbove(std::string_view first, std::string_view second, SampleRows below) {
    const std::string stem = pairedStem(ColumnName(first), ColumnName(second));
    return !stem.empty() &&
           !anyCell(below, [&](std::string_view cell) { return plainName(cell).starts_with(stem); });
}

/// A pair of names, or names such as "id" or "movie", provided that the rows below do not use them.
bool hasKnownNames(const Table::Row& row, SampleRows below) {
    const auto recurs = [&](std::string_view name) {
        return anyCell(below, [&](std::string_view cell) { return cell == name; });
    };
    if (!pairedStem(ColumnName(row[0]), ColumnName(row[1])).empty())
        return isPairAbove(row[0], row[1], below);
    // "user_17" and "Ada's team" are values, not names.
    const auto namesNodes = [&](const std::string& cell) {
        const ColumnName name(cell);
        const bool isOneWord = kindName(name).find('_') == std::string::npos && !name.words.empty();
        return ((isOneWord && (namesEntity(name) || namesPartner(name))) ||
                (name.words.size() > 1 &&
                 (name.endsIn("id") || isListed(name.words[0], "source target destination src dst"))) ||
                name.is("relation relationship predicate interaction type date time timestamp")) &&
               !recurs(cell);
    };
    // Such as "u" and "v", above longer names.
    const auto isOneLetter = [](std::string_view cell) { return cell.size() == 1 && isLetter(cell[0]); };
    if (below.size() >= 3 && matchEndNames(ColumnName(row[0]), ColumnName(row[1]), true).score >= 4 &&
        !anyCell(below, isOneLetter) && !recurs(row[0]) && !recurs(row[1]))
        return true;
    const auto first = std::span(row.cells).first(std::min<std::size_t>(row.cells.size(), 6));
    if (!below.empty() && std::ranges::count_if(first, namesNodes) >= 2) return true;
    const auto known = std::ranges::find_if(row.cells, [](const std::string& cell) {
        return isOneOf(plainName(cell),
                       {"id", "nodeid", "node", "label", "name", "weight", "source", "target"});
    });
    return known != row.cells.end() && !recurs(*known);
}

bool hasTextAboveNumbers(const Table::Row& row, SampleRows below) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
        if (!isMissingValue(row[column]) && !row[column].starts_with('{') && holdsNumbers(below, column))
            return true;
    }
    return false;
}

/// Such as `---|---`, which Markdown and database shells put under the header.
bool isRuler(const Table::Row& row) {
    return std::ranges::all_of(row.cells, [](const std::string& cell) {
        return cell.empty() || (contains(cell, "---") && cell.find_first_not_of("-+: ") == cell.npos);
    });
}

bool looksLikeHeader(SampleRows rows) {
    const Table::Row& row = rows.front();
    if (rows.size() > 1 && isRuler(rows[1])) return true;
    // The numbers 0 and 1 could be an edge, but not after an empty cell, nor above names that are no numbers.
    if (DefaultNames(row.cells) && looksLikeNumber(row[1]) && rows.size() > 1) {
        const auto hasNumberedEnd = [](const Table::Row& below) {
            return parseNumber(below[0]) || parseNumber(below[1]);
        };
        return row[0].empty() || std::ranges::none_of(rows.subspan(1), hasNumberedEnd);
    }
    if (looksLikeNumber(row[0]) || looksLikeNumber(row[1])) return false;
    if (hasKnownNames(row, rows.subspan(1))) return true;
    // A first row whose ends come again is an edge with a bad weight.
    const auto isEnd = [&](std::string_view cell) {
        return !cell.empty() && (cell == row[0] || cell == row[1]);
    };
    return std::ranges::none_of(row.cells, looksLikeNumber) && !anyCell(rows.subspan(1), isEnd) &&
           hasTextAboveNumbers(row, rows.subspan(1));
}

/// The first row that names both ends, provided that the rows above it are not edges themselves.
Column rowNamingEnds(SampleRows rows) {
    std::size_t widestAbove = 0;
    for (std::size_t at = 0; at < std::min(rows.size(), kMostTitleRows); ++at) {
        const Table::Row& row = rows[at];
        const auto ends = findEndColumns(row.cells);
        const bool setApart = row.afterBlank || widestAbove < row.filled();
        if (ends && ends->directed && (setApart || plainName(row[ends->source]) == "source")) return at;
        // NodeXL has a row of group titles above "Vertex 1" and "Vertex 2".
        const auto isAlike = [&](std::string_view cell) {
            return !pairedStem(ColumnName(cell), ColumnName(row[ends->target])).empty();
        };
        if (ends && !ends->directed && setApart && !anyCell(rows.first(at), isAlike) &&
            at + 1 < rows.size() && isPairAbove(row[ends->source], row[ends->target], rows.subspan(at + 1)) &&
            (at == 0 || rows[0][ends->source].empty() || rows[0].filled() == 1))
            return at;
        widestAbove = std::max(widestAbove, row.filled());
    }
    return std::nullopt;
}

/// SNAP and others name the columns in the last comment.
std::vector<std::string> namesInComment(const Table& table) {
    if (table.comments().empty()) return {};
    std::string_view comment = table.comments().back();
    while (hasCommentMark(comment)) comment.remove_prefix(1);
    RowSplitter splitter(trim(comment), table.dialect());
    const Cells& cells = splitter.next();
    std::vector<std::string> names(cells.begin(), cells.end());
    // The mark itself may head a column of row numbers.
    const std::size_t width = table.sample().front().cells.size();
    if (comment.starts_with('\t') && names.size() + 1 == width) names.insert(names.begin(), "");
    const bool fits = names.size() == width || (names.size() > width && table.dialect().separator != ' ');
    if (!fits || (!findEndColumns(names) &&
                  !isOneOf(fmt::format("{}", fmt::join(names, " ")), {"t i j", "i j t", "i j w"})))
        names.clear();
    return names;
}

/// A title has fewer cells than the table, or more if it is prose. It ends at the first row that could be the
/// header, or else at the first that could be an edge.
std::size_t countTitleRows(SampleRows rows) {
    if (rows[0][0].empty() && DefaultNames(rows[0].cells)) return 0;
    const std::size_t usual = commonest(rows, &Table::Row::filled);
    const SampleRows top = rows.first(std::min(rows.size(), kMostTitleRows));
    const auto firstWith = [&](auto&& holds) -> std::size_t {
        const auto found = std::ranges::find_if(top, holds);
        return found == top.end() ? 0 : found - top.begin();
    };
    const std::size_t firstUsual = firstWith([&](const Table::Row& row) { return row.filled() == usual; });
    const std::size_t firstFull = firstWith([&](const Table::Row& row) { return row.filled() >= usual; });
    if (looksLikeHeader(rows.subspan(firstFull)) &&
        rows[firstFull].cells.size() <= commonest(rows, [](const auto& row) { return row.cells.size(); }))
        return firstFull;
    if (firstFull != firstUsual && looksLikeHeader(rows.subspan(firstUsual))) return firstUsual;
    if (looksLikeHeader(rows.subspan(firstFull))) return firstFull;
    return firstWith([&](const Table::Row& row) { return row.filled() >= std::min<std::size_t>(usual, 2); });
}

/// Takes the type off names such as "since:int".
void takeTypes(Header& header) {
    for (std::string& name : header.names) {
        const std::size_t colon = name.rfind(':');
        std::string& type = header.types.emplace_back();
        if (colon == name.npos || colon == 0 || declaredType(name.substr(colon + 1)) == DeclaredType::None)
            continue;
        type = name.substr(colon + 1);
        name.resize(colon);
    }
}

/// Gives each column a name, and a distinct one.
void completeNames(Header& header, SampleRows data) {
    std::size_t width = header.names.size();
    for (const Table::Row& row : data) width = header.present ? width : std::max(width, row.cells.size());
    header.names.resize(width);
    StringTable taken;
    for (std::size_t column = 0; column < width; ++column) {
        std::string& name = header.names[column];
        if (name.empty()) name = fmt::format("column{}", column + 1);
        while (taken.intern(name) != column) name += fmt::format("_{}", column + 1);
    }
}

}  // namespace

DefaultNames::DefaultNames(std::span<const std::string> names)
    : first(!names.empty() && names[0].empty() ? 1 : 0) {
    names = names.subspan(first);
    if (names.empty() || !isOneOf(names[0], {"0", "V1", "X1"})) return;
    const std::string letter = names[0].substr(0, names[0].size() - 1);
    while (count < names.size() && names[count] == letter + std::to_string(count + letter.size())) ++count;
    if (count < 2 || std::ranges::any_of(names.subspan(count), looksLikeNumber)) count = 0;
}

bool isTotalName(std::string_view name) {
    return isOneOf(name, {"total", "totals", "total:", "sum", "grand total"});
}

bool holdsNumbers(std::span<const Table::Row> rows, std::size_t column) {
    std::ptrdiff_t lead = 0;
    for (const Table::Row& row : rows) {
        if (!isMissingValue(row[column])) lead += looksLikeNumber(row[column]) ? 1 : -1;
    }
    return lead > 0;
}

bool Header::isNamed(std::size_t column) const {
    return present && column >= defaults.first + defaults.count &&
           names[column] != fmt::format("column{}", column + 1);
}

Column Header::find(std::initializer_list<std::string_view> candidates) const {
    for (const std::string_view candidate : candidates) {
        const auto found = std::ranges::find(names, candidate, plainName);
        if (found != names.end()) return found - names.begin();
    }
    return std::nullopt;
}

Column Header::resolve(const Input& input, std::string_view flag, std::string_view asked) const {
    if (asked.empty()) return std::nullopt;
    const Column column = indexByNameOrNumber(names, asked);
    if (!column)
        input.fail("{}: there is no column {}; the columns are {}", flag, quote(asked), quoteAll(names));
    return column;
}

void Header::refuseLongRow(const Input& input, std::size_t cellCount) const {
    input.fail(
        "this row has {} cells, but the table has {} columns; quote cells that hold the separator, or see "
        "--separator",
        cellCount, names.size());
}

void Header::report(const Table& table) const {
    Input& input = table.input();
    for (const Table::Row& row : table.sample().first(titleRows)) {
        input.moveTo(row.offset);
        input.warnEach("Rows above the table, skipped as its title", row[0]);
    }
    input.clearPosition();
    if (firstRow == table.sample().size())
        input.fail("there is a header but no row below it; if that line is data, use --header no");
    if (!table.comments().empty())
        input.note(fmt::format("Comment lines at the top, skipped: {}", table.comments().size()));
    input.note(present ? "Header: " + quoteAll(names) : "Header: none (see --header)");
}

Header headerAt(const Table& table, std::size_t row) {
    Header header{true, table.sample()[row].cells, row, row + 1};
    if (header.firstRow < table.sample().size() && isRuler(table.sample()[header.firstRow]))
        ++header.firstRow;
    // R leaves the column of row names out of the header.
    const SampleRows data = table.sample().subspan(header.firstRow);
    const auto isLonger = [&](const Table::Row& below) {
        return below.cells.size() == header.names.size() + 1;
    };
    if (!data.empty() && table.input().text().substr(data[0].offset).starts_with("\"1\"") &&
        std::ranges::all_of(data, isLonger))
        header.names.insert(header.names.begin(), "");
    takeTypes(header);
    header.defaults = DefaultNames(header.names);
    // As names, pandas' numbers from 0 would be confused with the flags' numbers from 1.
    for (std::string& name : std::span(header.names).subspan(header.defaults.first, header.defaults.count)) {
        if (parseCount(name)) name.clear();
    }
    completeNames(header, data);
    return header;
}

Header findHeader(const Table& table) {
    const ReadOptions& options = table.input().options();
    if (!isOneOf(options.header, {"", "yes", "no"}))
        table.input().fail("--header takes yes or no, not {}", quote(options.header));
    const SampleRows rows = table.sample();
    Header header;
    if (!equalIgnoringCase(options.header, "no")) {
        if (const Column naming = rowNamingEnds(rows)) return headerAt(table, *naming);
        const std::size_t first = countTitleRows(rows);
        const auto isAsked = [&](const std::string& cell) {
            return !cell.empty() && !parseCount(cell) &&
                   isOneOf(cell, {options.source, options.target, options.weight});
        };
        if (!options.header.empty() || std::ranges::any_of(rows[first].cells, isAsked) ||
            looksLikeHeader(rows.subspan(first)))
            return headerAt(table, first);
        header = {false, namesInComment(table), first, first};
        header.present = !header.names.empty();
    }
    completeNames(header, rows.subspan(header.firstRow));
    return header;
}

}  // namespace strata::io
