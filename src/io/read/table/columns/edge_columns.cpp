#include "io/read/table/columns/edge_columns.hpp"

#include <algorithm>

#include <map>
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

// A reading's score is the sum of its names' match, from 0 to 7.5, and of these.
/// For being the first two columns that may be ends.
constexpr double kFirstColumns = 1.5;
/// At most, for sharing values. Numbers overlap by chance, so they alone never outweigh `kFirstColumns`.
constexpr double kSharedTexts = 3;
constexpr double kSharedNumbers = 0.5;
/// For each column that has another role, and at most for its missing cells.
constexpr double kOtherRole = -5;
constexpr double kMissingCells = -3;
/// For each column of few values that the other does not have, and for two columns that are nearly equal.
constexpr double kFewValues = -0.3;
constexpr double kCopies = -2;
/// The user is told of a second reading within this distance, or within twice that if its names are sure.
constexpr double kCloseScore = 0.8;

struct Reading {
    const ColumnProfile* source;
    const ColumnProfile* target;
    double score;
};

class EndChooser {
public:
    EndChooser(const TableProfile& profile, Column source, Column target, Column weight)
        : profile_(profile), source_(source), target_(target) {
        for (const ColumnProfile& column : profile.columns()) {
            if (column.index != weight || isAsked(column)) columns_.push_back(&column);
        }
        const auto addFirst = [&](auto&& fits) {
            for (const ColumnProfile* column : columns_) {
                if (first_.size() < 2 && std::ranges::count(first_, column) == 0 && fits(*column))
                    first_.push_back(column);
            }
        };
        addFirst([&](const ColumnProfile& column) { return isAsked(column); });
        addFirst([](const ColumnProfile& column) { return column.isCandidate(); });
        // Where too few columns look like ends, the likeliest of the others must serve.
        addFirst([](const ColumnProfile& column) {
            return column.role != ColumnRole::Empty && column.role != ColumnRole::RowId;
        });
        addFirst([](const ColumnProfile& column) { return column.role == ColumnRole::RowId; });
    }

    /// The best first, and each pair of columns once.
    [[nodiscard]] std::vector<Reading> readings() const {
        std::vector<Reading> found;
        for (const ColumnProfile* a : columns_) {
            for (const ColumnProfile* b : columns_) {
                if (a->index >= b->index || !mayBeEnd(*a) || !mayBeEnd(*b)) continue;
                const double forward = nameScore(*a, *b);
                const double backward = nameScore(*b, *a);
                if (forward < 0 && backward < 0) continue;
                const double score = std::max(forward, backward) + cellScore(*a, *b);
                found.push_back(forward >= backward ? Reading{a, b, score} : Reading{b, a, score});
            }
        }
        std::ranges::stable_sort(found, std::greater(), &Reading::score);
        return found;
    }

private:
    [[nodiscard]] bool isAsked(const ColumnProfile& column) const {
        return column.index == source_ || column.index == target_;
    }
    [[nodiscard]] bool isFirst(const ColumnProfile& column) const {
        return std::ranges::count(first_, &column) > 0;
    }
    /// A named end may be empty in all of the sample.
    [[nodiscard]] bool mayBeEnd(const ColumnProfile& column) const {
        return column.role != ColumnRole::Empty || isAsked(column) || column.name.hasEndWord() ||
               profile_.rows().empty();
    }

    /// Negative if the flags rule it out.
    [[nodiscard]] double nameScore(const ColumnProfile& source, const ColumnProfile& target) const {
        if (source.index != source_.value_or(source.index) || target.index != target_.value_or(target.index))
            return -1;
        return matchEndNames(source.name, target.name, source.index == 0 && target.index == 1).score;
    }

    [[nodiscard]] double cellScore(const ColumnProfile& a, const ColumnProfile& b) const {
        const auto rows = static_cast<double>(std::max<std::size_t>(profile_.rows().size(), 1));
        const Overlap overlap(a, b);
        double score = isFirst(a) && isFirst(b) ? kFirstColumns : 0;
        for (const ColumnProfile* column : {&a, &b}) {
            if (isAsked(*column)) continue;
            if (!column->isCandidate() && column->role != ColumnRole::Empty && !isFirst(*column))
                score += kOtherRole;
            if (overlap.shared == 0 && column->hasFewValues()) score += kFewValues;
            score += kMissingCells * std::max(0.0, 1 - static_cast<double>(column->filled) / rows);
        }
        if (overlap.shared == 0) return score;
        if (profile_.areCopies(a, b)) return score + (isFirst(a) && isFirst(b) && rows < 4 ? 0 : kCopies);
        // Two columns of "yes" and "no" share all of a vocabulary that is too small for nodes.
        const double breadth =
            std::min(1.0, static_cast<double>(overlap.together - 1) / std::clamp(rows - 1, 3.0, 30.0));
        // A few equal cells among hundreds are chance.
        const double strength =
            std::min(1.0, 4 * static_cast<double>(overlap.shared) /
                              static_cast<double>(std::min(a.values.size(), b.values.size())));
        return score + (a.numeric || b.numeric ? kSharedNumbers : kSharedTexts) * breadth * strength;
    }

    const TableProfile& profile_;
    Column source_;
    Column target_;
    std::vector<const ColumnProfile*> columns_;
    std::vector<const ColumnProfile*> first_;
};

/// As with the several kinds of id that one table may give each gene.
bool giveSameGraph(const Reading& one, const Reading& other) {
    const auto sizes = [](const Reading& reading) {
        return std::tuple(reading.source->values.size(), reading.target->values.size(),
                          Overlap(*reading.source, *reading.target).shared);
    };
    return sizes(one) == sizes(other) && one.source != other.source && one.target != other.target;
}

std::string otherReading(const Header& header, const Reading& best, std::size_t source, std::size_t target) {
    return fmt::format("The ends were read from {} and {}; for {} and {}, use --source {} --target {}",
                       quote(header.names[best.source->index]), quote(header.names[best.target->index]),
                       quote(header.names[source]), quote(header.names[target]), source + 1, target + 1);
}

/// Empty if no other reading comes close.
std::string doubtAbout(std::span<const Reading> readings, const TableProfile& profile, const Header& header) {
    const Reading& best = readings.front();
    for (const ColumnProfile& column : profile.columns()) {
        if (!column.roleIsGuess || &column == best.source || &column == best.target) continue;
        if (column.role == ColumnRole::Provenance)
            return otherReading(header, best, column.index, best.target->index);
        const bool wouldBeEnd = column.index < best.target->index &&
                                matchEndNames(best.source->name, best.target->name, false).score < 2;
        if (wouldBeEnd)
            return otherReading(header, best, std::min(column.index, best.source->index),
                                std::max(column.index, best.source->index));
    }
    const auto isBit = [&](const Table::Row& row) {
        return isOneOf(row[best.source->index], {"0", "1"}) && isOneOf(row[best.target->index], {"0", "1"});
    };
    if (profile.rows().size() >= 5 && std::ranges::all_of(profile.rows(), isBit))
        return "The ends hold only 0 and 1. If this is a matrix, it needs the rows' names in its first "
               "column";
    // As in "mirna,source,target", where the source may say where the row came from.
    const ColumnProfile& first = profile.columns().front();
    if (best.source->name.is("source") && best.source->hasFewValues() &&
        Overlap(*best.source, *best.target).shared == 0 && first.isCandidate() && !first.numeric &&
        &first != best.target && first.values.size() > best.source->values.size())
        return otherReading(header, best, first.index, best.target->index);
    for (const Reading& other : readings.subspan(1)) {
        const bool isNamed = matchEndNames(other.source->name, other.target->name, false).isSure();
        if (other.score < best.score - kCloseScore * (isNamed ? 2 : 1)) continue;
        if (!giveSameGraph(best, other))
            return otherReading(header, best, other.source->index, other.target->index);
    }
    return {};
}

/// Names that mean a weight whatever the cells hold.
Column sureWeightColumn(const Header& header) {
    return header.find({"weight", "weights", "edgeweight", "gewicht", "poids", "peso"});
}

Column guessWeightColumn(const TableProfile& profile, const Header& header, EndColumns ends) {
    const auto isFree = [&](Column column) {
        return column && column != ends.source && column != ends.target;
    };
    // A third cell may turn up only after the sample.
    if (!header.present && header.names.size() == 2) return 2;
    if (isFree(sureWeightColumn(header))) return sureWeightColumn(header);
    const auto firstWith = [&](auto&& holds) -> Column {
        for (const ColumnProfile& column : profile.columns()) {
            if (isFree(column.index) && column.numeric && holds(column)) return column.index;
        }
        return std::nullopt;
    };
    if (const Column named =
            firstWith([](const ColumnProfile& column) { return column.name.plain.starts_with("weight"); }))
        return named;
    if (!header.present || header.defaults.count > 2) {
        for (const ColumnProfile& column : profile.columns()) {
            if (column.index < std::min(ends.source, ends.target) || !isFree(column.index) ||
                column.role == ColumnRole::Relation)
                continue;
            const bool isLarge = std::ranges::all_of(
                profile.rows(), [&](const Table::Row& row) { return parseNumber(row[column.index]) >= 5e8; });
            return column.numeric && !column.timeNumbers && !isLarge ? Column(column.index) : std::nullopt;
        }
        return std::nullopt;
    }
    const auto isUsable = [&](const ColumnProfile& column) {
        return column.filled * 2 > profile.rows().size() && !column.name.has("p q pvalue pval padj fdr se");
    };
    for (const std::string_view name :
         {"value", "count", "strength", "frequency", "freq", "score", "combinedscore", "w"}) {
        if (const Column likely = firstWith(
                [&](const ColumnProfile& column) { return column.name.is(name) && isUsable(column); }))
            return likely;
    }
    return firstWith([&](const ColumnProfile& column) {
        return isUsable(column) && (column.name.has("correlation corr cor similarity sim pearson spearman "
                                                    "kendall jaccard cosine pcc rho tanimoto") ||
                                    column.name.is("r coef coefficient"));
    });
}

/// A further pair of columns that names the two ends, such as "Official Symbol A" and "Official Symbol B".
std::optional<EndColumns> findLabelColumns(const TableProfile& profile, const Reading& ends) {
    const auto isLabel = [&](const ColumnProfile& column, const ColumnProfile& end, std::string_view word) {
        return &column != &end && column.name.has(word) && column.values.size() <= end.values.size() &&
               column.values.size() * 5 >= end.values.size() * 4;
    };
    if (ends.source->name.has("label symbol name")) return std::nullopt;
    if (matchEndNames(ends.source->name, ends.target->name, false).score < 2) return std::nullopt;
    for (const std::string_view word : {"label", "symbol", "name"}) {
        for (const ColumnProfile& a : profile.columns()) {
            if (!isLabel(a, *ends.source, word)) continue;
            for (const ColumnProfile& b : profile.columns()) {
                if (&a != &b && isLabel(b, *ends.target, word) &&
                    matchEndNames(a.name, b.name, false).score >= 2)
                    return EndColumns{a.index, b.index};
            }
        }
    }
    return std::nullopt;
}

Column findDirectionColumn(const TableProfile& profile, const Header& header) {
    const Column type = header.find({"type"});
    const auto tellsDirection = [&](const Table::Row& row) {
        return isOneOf(row[*type], {"directed", "undirected", "mutual", ""});
    };
    return type && std::ranges::all_of(profile.rows(), tellsDirection) ? type : std::nullopt;
}

/// A warning if the cells of some column look like lists of the values of another. Else empty.
std::string doubtAboutLists(const TableProfile& profile, const Header& header, const Reading& best) {
    const bool endsAreSure = matchEndNames(best.source->name, best.target->name, false).isSure();
    StringTable ids;
    std::vector<std::size_t> columnOfId;
    for (const ColumnProfile& column : profile.columns()) {
        const bool mayBeIds = &column == best.source ||
                              (!endsAreSure && column.isCandidate() && !column.numeric && column.isUnique());
        for (const Table::Row& row : mayBeIds ? profile.rows() : profile.rows().first(0)) {
            if (ids.intern(row[column.index]) == columnOfId.size()) columnOfId.push_back(column.index);
        }
    }
    for (const ColumnProfile& column : profile.columns()) {
        if (column.numeric || (endsAreSure && &column != best.target)) continue;
        for (const std::string_view separator : {";", "|", ","}) {
            // By column of ids: how many cells list one of its ids.
            std::map<std::size_t, std::size_t> lists;
            for (const Table::Row& row : profile.rows()) {
                std::uint32_t listed = kNoIndex;
                if (!contains(row[column.index], separator)) continue;
                // Such as "King, Ada", which is one name.
                if (const std::uint32_t whole = ids.find(row[column.index]);
                    whole != kNoIndex && columnOfId[whole] != column.index)
                    continue;
                forEachItem(row[column.index], separator,
                            [&](std::string_view item) { listed = std::min(listed, ids.find(item)); });
                if (listed == kNoIndex || columnOfId[listed] == column.index ||
                    ++lists[columnOfId[listed]] * 10 <= profile.rows().size())
                    continue;
                return fmt::format(
                    "The cells of {} seem to list values of {}; to read those as edges, use --source {} "
                    "--target {} --cell-separator '{}'",
                    quote(header.names[column.index]), quote(header.names[columnOfId[listed]]),
                    columnOfId[listed] + 1, column.index + 1, separator);
            }
        }
    }
    return {};
}

void chooseKinds(EdgeColumns& columns, const Reading& best, const Header& header, const Input& input) {
    const std::optional<bool> asked = askedBipartite(input);
    columns.verdict = !asked   ? judgeKinds(*best.source, *best.target)
                      : *asked ? KindVerdict::Two
                               : KindVerdict::One;
    columns.kinds = {kindName(best.source->name), kindName(best.target->name)};
    if (columns.kinds.source.empty() || columns.kinds.target.empty() ||
        columns.kinds.source == columns.kinds.target)
        columns.kinds = {header.names[best.source->index], header.names[best.target->index]};
}

}  // namespace

EdgeColumns chooseEdgeColumns(const Table& table, const Header& header) {
    const Input& input = table.input();
    const ReadOptions& options = input.options();
    const Column source = header.resolve(input, "--source", options.source);
    const Column target = header.resolve(input, "--target", options.target);
    if (source && source == target) input.fail("--source and --target name the same column");
    if (!source && !target && header.find({"sharedinteraction"}) && !findEndColumns(header.names))
        input.fail(
            "this table of Cytoscape's has no columns for the ends of its edges; export the network itself");

    EdgeColumns columns;
    const bool hasWeightColumn = options.weight != "none" && !table.dialect().dictionaries;
    if (hasWeightColumn) columns.weight = header.resolve(input, "--weight", options.weight);
    const TableProfile profile(table, header);
    const std::vector<Reading> readings =
        EndChooser(profile, source, target, columns.weight ? columns.weight : sureWeightColumn(header))
            .readings();
    if (readings.empty()) {
        input.fail(
            "an edge needs a source and a target column, but the columns are {}; see --separator, --source "
            "and --target",
            quoteAll(header.names));
    }
    const Reading& best = readings.front();
    const ColumnName& from = best.source->name;
    const ColumnName& to = best.target->name;
    const bool hasArrow = !profile.rows().empty() && profile.rows()[0][best.source->index + 1] == "->";
    columns.ends = {best.source->index, best.target->index,
                    hasArrow || !options.cellSeparator.empty() || matchEndNames(from, to, false).directed ||
                        matchEndNames(to, from, false).directed};
    if (std::string doubt = source && target ? "" : doubtAbout(readings, profile, header); !doubt.empty())
        columns.warnings.push_back(std::move(doubt));
    if (std::string doubt = options.cellSeparator.empty() ? doubtAboutLists(profile, header, best) : "";
        !doubt.empty())
        columns.warnings.push_back(std::move(doubt));
    columns.rowsAreNodes = !options.cellSeparator.empty() && best.source->isUnique();
    if (hasWeightColumn && options.weight.empty() && (!columns.rowsAreNodes || sureWeightColumn(header)))
        columns.weight = guessWeightColumn(profile, header, columns.ends);
    columns.direction = findDirectionColumn(profile, header);
    chooseKinds(columns, best, header, input);
    if (columns.verdict == KindVerdict::One && options.cellSeparator.empty())
        columns.labels = findLabelColumns(profile, best);
    return columns;
}

}  // namespace strata::io
