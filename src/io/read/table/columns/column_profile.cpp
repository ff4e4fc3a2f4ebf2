#include "io/read/table/columns/column_profile.hpp"

#include <algorithm>
#include <cmath>

#include "io/read/table/columns/node_kinds.hpp"
#include "io/read/table/numbers.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

constexpr std::string_view kTimeWords =
    "time timestamp date datetime year month day week hour step frame epoch when ts tick round period "
    "snapshot";
constexpr std::string_view kMeasureWords =
    "weight weights count score value strength frequency freq rating amount distance length cost size age "
    "price "
    "correlation similarity pvalue padj fdr lat lon lng latitude longitude port pos position degree duration";
constexpr std::string_view kRelationWords =
    "type kind relation relationship rel predicate pred interaction label note notes comment description "
    "color colour sign effect";

/// Such as 2024-05-01, 1/5/24 or 10:30, perhaps with more after it.
bool looksLikeDate(std::string_view cell) {
    std::string shape;
    for (const char c : cell.substr(0, cell.find_first_of(" T")).substr(0, 12))
        shape += isDigit(c) ? '9' : c == '/' ? '-' : c;
    shape = replaced(replaced(shape, "9999", "y"), "99", "9");
    return isListed(shape, "y-9-9 9-9-y 9-9-9 9.9.y y.9.9") ||
           (cell.size() >= 4 && isListed(shape, "9:9 9:9:9 9:9:9.9"));
}

bool mayBeTime(double number) {
    const auto within = [&](double low, double high) { return number >= low && number <= high; };
    const bool isDay = within(19e6, 21e6) && std::fmod(number, 1e4) <= 1231 && std::fmod(number, 100) <= 31;
    return isDay || within(5e8, 2.5e9) || within(5e11, 2.5e12) ||
           (within(1800, 2100) && number == std::floor(number));
}

ColumnProfile profileOf(std::span<const Table::Row> rows, std::size_t index, std::string_view cellSeparator,
                        StringTable& vocabulary) {
    ColumnProfile column{index};
    std::size_t numbers = 0;
    std::size_t dates = 0;
    std::size_t times = 0;
    double previous = -HUGE_VAL;
    const auto add = [&](std::string_view cell) {
        if (isMissingValue(cell)) return;
        ++column.filled;
        column.values.push_back(vocabulary.intern(cell));
        const auto number = parseReal(cell);
        if (!number && looksLikeDate(cell)) ++dates;
        if (!number && !looksLikeNumber(cell) && !isOneOf(cell, {"inf", "-inf"})) return;
        ++numbers;
        column.fractional =
            column.fractional || (number ? *number != std::floor(*number) : contains(cell, ","));
        column.rising = column.rising && number && std::exchange(previous, *number) <= *number;
        times += number && mayBeTime(*number) ? 1 : 0;
    };
    for (const Table::Row& row : rows)
        cellSeparator.empty() ? add(row[index]) : forEachItem(row[index], cellSeparator, add);
    std::ranges::sort(column.values);
    column.values.erase(std::unique(column.values.begin(), column.values.end()), column.values.end());
    column.numeric = numbers * 2 > column.filled;
    column.rising = column.rising && numbers == column.filled;
    column.dates = dates * 2 > column.filled;
    column.timeNumbers = times > 0 && times == column.filled;
    return column;
}

ColumnRole roleByItself(const ColumnProfile& column) {
    const ColumnName& name = column.name;
    if (column.filled == 0) return ColumnRole::Empty;
    if (name.is("source target")) return ColumnRole::Candidate;
    const bool isBound = column.index >= 2 &&
                         (name.is("start end") ? column.numeric : name.is("from to") && column.timeNumbers);
    if (column.dates || isBound || (column.index == 0 && column.rising && name.is("t")) ||
        (name.endsIn(kTimeWords) && (column.numeric || name.endsIn("time date"))))
        return ColumnRole::Time;
    if (column.numeric && (name.endsIn(kMeasureWords) || (column.fractional && !name.hasEndWord())))
        return column.timeNumbers && column.fractional ? ColumnRole::Time : ColumnRole::Measure;
    return name.endsIn(kRelationWords) && !name.hasEndWord() ? ColumnRole::Relation : ColumnRole::Candidate;
}

}  // namespace

void forEachItem(std::string_view cell, std::string_view separator,
                 const std::function<void(std::string_view)>& visit) {
    const bool bracketed = cell.starts_with('[') && cell.ends_with(']');
    if (bracketed) cell = cell.substr(1, cell.size() - 2);
    while (!cell.empty()) {
        const std::size_t end = std::min(cell.size(), cell.find(separator));
        std::string_view item = trim(cell.substr(0, end));
        if (bracketed && item.size() > 1 && contains("'\"", item.substr(0, 1)) && item.ends_with(item[0]))
            item = item.substr(1, item.size() - 2);
        if (!item.empty()) visit(item);
        cell.remove_prefix(std::min(cell.size(), end + separator.size()));
    }
}

Overlap::Overlap(const ColumnProfile& one, const ColumnProfile& other) {
    auto next = other.values.begin();
    for (const std::uint32_t value : one.values) {
        while (next != other.values.end() && *next < value) ++next;
        shared += next != other.values.end() && *next == value ? 1 : 0;
    }
    together = one.values.size() + other.values.size() - shared;
}

TableProfile::TableProfile(const Table& table, const Header& header)
    : rows_(table.sample().subspan(header.firstRow)) {
    constexpr std::size_t kMostColumns = 48;
    const ReadOptions& options = table.input().options();
    const Column source = header.resolve(table.input(), "--source", options.source);
    const Column target = header.resolve(table.input(), "--target", options.target);
    StringTable vocabulary;
    for (std::size_t index = 0; index < header.names.size(); ++index) {
        ColumnName name = header.isNamed(index) ? ColumnName(header.names[index]) : ColumnName();
        const bool mayBeEnd =
            index < kMostColumns || (columns_.size() < 2 * kMostColumns && name.hasEndWord());
        if (!mayBeEnd && index != source && index != target) continue;
        ColumnProfile& column =
            columns_.emplace_back(profileOf(rows_, index, options.cellSeparator, vocabulary));
        column.name = std::move(name);
        column.role = roleByItself(column);
    }
    markRowIds(header);
    markTimes();
    markRelations();
    markProvenance();
}

const ColumnProfile* TableProfile::find(std::size_t index) const {
    const auto found = std::ranges::find(columns_, index, &ColumnProfile::index);
    return found == columns_.end() ? nullptr : &*found;
}

bool TableProfile::areCopies(const ColumnProfile& one, const ColumnProfile& other) const {
    const auto equal = std::ranges::count_if(rows_, [&](const Table::Row& row) {
        return !row[one.index].empty() && row[one.index] == row[other.index];
    });
    return static_cast<std::size_t>(equal) * 4 > std::min(one.filled, other.filled) * 3;
}

bool TableProfile::shareVocabulary(const ColumnProfile& one, const ColumnProfile& other) const {
    const Overlap overlap(one, other);
    return overlap.shared > 0 && (!(one.numeric || other.numeric) || overlap.jaccard() >= 0.2) &&
           !areCopies(one, other);
}

/// pandas and R add a column of row numbers each time that they save a table.
void TableProfile::markRowIds(const Header& header) {
    for (std::size_t at = 0; at + 2 < columns_.size(); ++at) {
        ColumnProfile& column = columns_[at];
        const ColumnProfile& next = columns_[at + 1];
        const bool isFrameIndex = header.defaults
                                      ? at < header.defaults.first
                                      : header.present && column.numeric &&
                                            (header.names[at] == "column1" || column.name.has("unnamed"));
        // In "id,parent" the id is a node's.
        const bool isNamedId = (column.name.is("id edgeid rowid linkid interactionid") ||
                                (column.numeric && column.name.is("index edge no nr"))) &&
                               !namesPartner(next.name);
        const bool standsApart =
            !next.numeric && shareVocabulary(next, columns_[at + 2]) &&
            Overlap(column, next).shared + Overlap(column, columns_[at + 2]).shared == 0 &&
            !column.name.hasEndWord();
        if (!isFrameIndex && (header.defaults || !column.isUnique() || !(isNamedId || standsApart))) return;
        column.role = ColumnRole::RowId;
    }
}

void TableProfile::markTimes() {
    // Two such columns in front are more likely long ids.
    const bool leadingPair = columns_.size() >= 2 && columns_[0].timeNumbers && columns_[1].timeNumbers;
    for (ColumnProfile& column : columns_) {
        const auto isShared = [&](const ColumnProfile& other) {
            return !other.timeNumbers && Overlap(column, other).shared > 0;
        };
        const bool inFront = column.index < 2;
        if (!column.isCandidate() || !column.timeNumbers || column.name.hasEndWord() ||
            column.name.has("id") || (inFront && (leadingPair || column.index == 1)) ||
            std::ranges::any_of(columns_, isShared))
            continue;
        // A sorted list of edges may begin with ids that look like years.
        const bool mayBeIds = inFront && rows_[0][0].size() == 4 && columns_.back().numeric;
        if (mayBeIds) continue;
        column.role = ColumnRole::Time;
        column.roleIsGuess = inFront;
    }
    // As in the "t i j" of contact data: numbers that rise, before two columns that share their values.
    if (columns_.size() < 3 || rows_.size() < 4) return;
    ColumnProfile& first = columns_[0];
    const std::size_t recurring =
        std::max(Overlap(first, columns_[1]).shared, Overlap(first, columns_[2]).shared);
    if (first.isCandidate() && first.rising && first.values.size() >= 3 &&
        recurring * 4 < first.values.size() && !first.name.hasEndWord() && !namesEntity(first.name) &&
        columns_[1].isCandidate() && columns_[2].isCandidate() && columns_[2].values.size() >= 3 &&
        Overlap(columns_[1], columns_[2]).jaccard() >= 0.3) {
        first.role = ColumnRole::Time;
        first.roleIsGuess = true;
    }
}

/// The middle of rows such as `a likes b` or `a -> b`.
void TableProfile::markRelations() {
    for (std::size_t at = 1; at + 1 < columns_.size(); ++at) {
        ColumnProfile& middle = columns_[at];
        const ColumnProfile& before = columns_[at - 1];
        const ColumnProfile& after = columns_[at + 1];
        if (!before.isCandidate()) continue;
        if (!middle.isCandidate() && middle.role != ColumnRole::Empty) return;
        if (isOneOf(rows_.empty() ? "" : rows_[0][middle.index], {"->", "--", "-"}) &&
            middle.values.size() <= 3) {
            middle.role = ColumnRole::Relation;
            return;
        }
        if (middle.numeric || middle.name.hasEndWord() || namesEntity(middle.name) || !after.isCandidate() ||
            before.numeric != after.numeric ||
            Overlap(middle, before).shared + Overlap(middle, after).shared > 0)
            return;
        // Small numbers after a name may be weights that happen to equal ids.
        const bool outerShare = shareVocabulary(before, after) && (!after.numeric || !middle.isUnique());
        const bool isSnakeCase =
            std::ssize(rows_) < 2 * std::ranges::count_if(
                                        rows_,
                                        [&](const Table::Row& row) {
                                            return contains(row[middle.index], "_") &&
                                                   std::ranges::none_of(row[middle.index], isDigit);
                                        });
        const bool fewest = middle.name.words.empty() && middle.values.size() < after.values.size() &&
                            (after.numeric ? isSnakeCase : middle.hasFewValues());
        if (outerShare || fewest) middle.role = ColumnRole::Relation;
        middle.roleIsGuess = outerShare ? after.numeric : fewest;
        return;
    }
}

void TableProfile::markProvenance() {
    const auto source = std::ranges::find_if(
        columns_, [](const ColumnProfile& column) { return column.name.is("source src origin"); });
    if (source == columns_.end() || !source->isCandidate()) return;
    std::vector<const ColumnProfile*> others;
    for (const ColumnProfile& column : columns_) {
        if (&column == &*source || !column.isCandidate()) continue;
        if (Overlap(*source, column).shared > 0) return;
        others.push_back(&column);
    }
    if (others.size() < 2) return;
    const auto target = std::ranges::find_if(
        others, [](const ColumnProfile* column) { return column->name.is("target destination dest dst"); });
    const bool hasTarget = target != others.end();
    const bool othersAreEnds = !others[0]->numeric && shareVocabulary(*others[0], *others[1]) &&
                               (!hasTarget || target - others.begin() < 2);
    const bool comesLast =
        source->index > others[1]->index && (!hasTarget || (*target)->index < source->index);
    const bool followsPair =
        source->index + 1 < columns_.size() && hasTarget && (*target)->index == source->index + 1;
    if (followsPair ||
        !(comesLast ? othersAreEnds || source->hasFewValues() : othersAreEnds && source->hasFewValues()))
        return;
    source->role = ColumnRole::Provenance;
    source->roleIsGuess = hasTarget;
}

}  // namespace strata::io
