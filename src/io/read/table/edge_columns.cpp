#include <algorithm>

#include "io/read/table/numbers.hpp"
#include "io/read/table/readers.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Whether some name is in both columns, as in those of an edge's two ends.
bool shareNames(std::span<const Table::Row> rows, std::size_t one, std::size_t other) {
    StringTable names;
    for (const Table::Row& row : rows) names.intern(row[one]);
    return std::ranges::any_of(rows, [&](const Table::Row& row) {
        return !row[other].empty() && names.find(row[other]) != kNoIndex;
    });
}

/// How many columns in front only number the rows. pandas and R add one each time that they save a table.
std::size_t countIndexColumns(const Table& table, const Header& header) {
    if (header.defaults) return header.defaults.first;
    const auto rows = table.sample().subspan(header.firstRow);
    const auto isIndex = [&](std::size_t column) {
        if (column + 2 >= header.names.size() || !holdsNumbers(rows, column)) return false;
        const std::string& name = header.names[column];
        if (header.present && (name == "column1" || name.starts_with("Unnamed: "))) return true;
        if (holdsNumbers(rows, column + 1)) return false;
        return header.find({"index", "id", "edgeid"}) == column ||
               (shareNames(rows, column + 1, column + 2) && !shareNames(rows, column, column + 1));
    };
    std::size_t count = 0;
    while (isIndex(count)) ++count;
    return count;
}

/// Seconds since 1970, as in SNAP's temporal networks.
bool holdsTimestamps(std::span<const Table::Row> rows, std::size_t column) {
    return std::ranges::all_of(
        rows, [&](const Table::Row& row) { return parseNumber(row[column]).value_or(0) >= 5e8; });
}

Column guessWeightColumn(const Table& table, const Header& header) {
    const auto rows = table.sample().subspan(header.firstRow);
    if (table.dialect().dictionaries) return std::nullopt;
    // A third cell may turn up only after the sample.
    if (!header.present && header.names.size() == 2) return 2;
    if (const Column sure = header.find({"weight", "weights", "edgeweight", "gewicht", "poids", "peso"}))
        return sure;
    for (std::size_t column = 0; column < header.names.size(); ++column) {
        if (lowercase(header.names[column]).starts_with("weight") && holdsNumbers(rows, column))
            return column;
    }
    if (!header.present || header.defaults.count > 2) {
        const std::size_t third = countIndexColumns(table, header) + 2;
        return holdsNumbers(rows, third) && !holdsTimestamps(rows, third) ? Column(third) : std::nullopt;
    }
    const Column likely =
        header.find({"value", "count", "strength", "frequency", "freq", "score", "combinedscore", "w"});
    return likely && holdsNumbers(rows, *likely) ? likely : std::nullopt;
}

/// Rows such as `a likes b` or `a -> b`: the third column names the first one's nodes, and the second does
/// not.
bool holdsTriples(std::span<const Table::Row> rows) {
    if (rows.empty() || rows[0][2].empty() || holdsNumbers(rows, 1)) return false;
    return isOneOf(rows[0][1], {"->", "--", "-"}) ||
           (!holdsNumbers(rows, 2) && !shareNames(rows, 0, 1) && shareNames(rows, 0, 2));
}

EndColumns chooseEnds(const Table& table, const Header& header, Column weight) {
    const Input& input = table.input();
    Column source = header.resolve(input, "--source", input.options().source);
    Column target = header.resolve(input, "--target", input.options().target);
    if (source && source == target) input.fail("--source and --target name the same column");
    const auto named = header.present && !header.defaults ? findEndColumns(header.names) : std::nullopt;
    if (named && !source && target != named->source) source = named->source;
    if (named && !target && source != named->target) target = named->target;
    if (!source && header.find({"source"}) != target) source = header.find({"source"});
    if (!target && header.find({"target"}) != source) target = header.find({"target"});

    if (!source && !target && header.find({"sharedinteraction"})) {
        input.fail(
            "this table of Cytoscape's has no columns for the ends of its edges; export the network itself");
    }

    const auto rows = table.sample().subspan(header.firstRow);
    if (!source && !target && holdsTriples(rows)) return {0, 2, rows[0][1] == "->"};
    for (std::size_t column = countIndexColumns(table, header);
         column < header.names.size() && !(source && target); ++column) {
        const bool isEmpty = !rows.empty() && std::ranges::all_of(rows, [&](const Table::Row& row) {
            return row[column].empty();
        });
        if (!isEmpty && column != source && column != target && column != weight)
            (source ? target : source) = column;
    }
    if (!source || !target) {
        input.fail(
            "an edge needs a source and a target column, but the columns are {}; see --separator, --source "
            "and --target",
            quoteAll(header.names));
    }
    const bool asNamed = named && std::minmax(*source, *target) == std::minmax(named->source, named->target);
    return {*source, *target, asNamed && named->directed};
}

}  // namespace

EdgeColumns chooseEdgeColumns(const Table& table, const Header& header) {
    const ReadOptions& options = table.input().options();
    EdgeColumns columns;
    if (options.weight != "none" && !table.dialect().dictionaries)
        columns.weight = header.resolve(table.input(), "--weight", options.weight);
    const Column guessed = options.weight.empty() ? guessWeightColumn(table, header) : std::nullopt;
    columns.ends = chooseEnds(table, header, columns.weight || !header.present ? columns.weight : guessed);
    if (guessed && guessed != columns.ends.source && guessed != columns.ends.target) columns.weight = guessed;

    const Column kind = header.find({"type"});
    const auto tellsDirection = [&](const Table::Row& row) {
        return isOneOf(row[*kind], {"directed", "undirected", "mutual", ""});
    };
    if (kind && std::ranges::all_of(table.sample().subspan(header.firstRow), tellsDirection))
        columns.kind = kind;
    return columns;
}

}  // namespace strata::io
