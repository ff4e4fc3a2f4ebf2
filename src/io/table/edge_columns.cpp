#include <algorithm>

#include "io/table/numbers.hpp"
#include "io/table/readers.hpp"
#include "io/text/scan.hpp"

namespace strata::io {
namespace {

/// The row numbers that pandas and R write in front, under no name.
bool hasIndexColumn(const Table& table, const Header& header) {
    const auto rows = table.sample().subspan(header.firstRow);
    return header.present && header.names.size() > 2 &&
           header.find({"column1", "index", "id", "edgeid"}) == 0 && holdsNumbers(rows, 0) &&
           (header.names[0] == "column1" || !holdsNumbers(rows, 1));
}

/// Seconds since 1970, as in SNAP's temporal networks.
bool holdsTimestamps(std::span<const Table::Row> rows, std::size_t column) {
    return std::ranges::all_of(
        rows, [&](const Table::Row& row) { return parseNumber(row[column]).value_or(0) >= 5e8; });
}

Column guessWeightColumn(const Table& table, const Header& header) {
    const auto rows = table.sample().subspan(header.firstRow);
    if (table.dialect().dictionaries) return std::nullopt;
    if (!header.present) {
        // A third cell may turn up only after the sample.
        if (header.names.size() == 2) return 2;
        return holdsNumbers(rows, 2) && !holdsTimestamps(rows, 2) ? Column(2) : std::nullopt;
    }
    if (const Column sure = header.find({"weight", "weights", "edgeweight", "gewicht", "poids", "peso"}))
        return sure;
    for (std::size_t column = 0; column < header.names.size(); ++column) {
        if (lowercase(header.names[column]).starts_with("weight") && holdsNumbers(rows, column))
            return column;
    }
    const Column likely =
        header.find({"value", "count", "strength", "frequency", "freq", "score", "combinedscore", "w"});
    return likely && holdsNumbers(rows, *likely) ? likely : std::nullopt;
}

/// Rows such as `a likes b` or `a -> b`: the third column names the first one's nodes, and the second does
/// not.
bool holdsTriples(std::span<const Table::Row> rows) {
    StringTable firsts;
    for (const Table::Row& row : rows) firsts.intern(row[0]);
    const auto recursIn = [&](std::size_t column) {
        return std::ranges::any_of(
            rows, [&](const Table::Row& row) { return firsts.find(row[column]) != kNoIndex; });
    };
    if (rows.empty() || rows[0][2].empty() || holdsNumbers(rows, 1)) return false;
    return isOneOf(rows[0][1], {"->", "--", "-"}) || (!holdsNumbers(rows, 2) && !recursIn(1) && recursIn(2));
}

EndColumns chooseEnds(const Table& table, const Header& header, Column weight) {
    const Input& input = table.input();
    Column source = header.resolve(input, "--source", input.options().source);
    Column target = header.resolve(input, "--target", input.options().target);
    if (source && source == target) input.fail("--source and --target name the same column");
    const auto named = header.present ? findEndColumns(header.names) : std::nullopt;
    if (named && !source && target != named->source) source = named->source;
    if (named && !target && source != named->target) target = named->target;
    if (!source && header.find({"source"}) != target) source = header.find({"source"});
    if (!target && header.find({"target"}) != source) target = header.find({"target"});

    const auto rows = table.sample().subspan(header.firstRow);
    if (!source && !target && holdsTriples(rows)) return {0, 2, rows[0][1] == "->"};
    for (std::size_t column = hasIndexColumn(table, header) ? 1 : 0;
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
            citeAll(header.names));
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
