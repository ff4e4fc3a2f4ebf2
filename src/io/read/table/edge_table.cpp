#include <algorithm>
#include <set>

#include "io/read/table/numbers.hpp"
#include "io/read/table/readers.hpp"
#include "io/read/table/row_blocks.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Rows of many lengths, or names where only some rows have a third cell, are no list of edges.
void refuseRaggedRows(const Table& table, std::span<const Table::Row> rows) {
    std::set<std::size_t> widths;
    for (const Table::Row& row : rows) widths.insert(row.cells.size());
    const bool namesOverflow = table.dialect().separator == ' ' && widths.size() > 1 &&
                               *widths.rbegin() > 2 && !table.dialect().dictionaries &&
                               !holdsNumbers(rows, 2);
    if (!namesOverflow && (widths.size() < 3 || *widths.rbegin() < 4)) return;
    const auto longest =
        std::ranges::max_element(rows, {}, [](const Table::Row& row) { return row.cells.size(); });
    table.input().moveTo(longest->offset);
    table.input().fail(
        "this row has {} cells and others have {}. If each lists a node and its neighbours, use "
        "--format adjacency-list; else see --separator, or give --source and --target",
        *widths.rbegin(), *widths.begin());
}

/// The first row may be a header if its names occur nowhere else while other names recur, or if it is the
/// only row and has more than two cells.
bool mayBeHeader(std::span<const Table::Row> rows) {
    if (looksLikeNumber(rows[0][0]) || looksLikeNumber(rows[0][2])) return false;
    if (rows.size() == 1) return rows[0].cells.size() > 2 && !rows[0][2].starts_with('{');
    StringTable names;
    for (const Table::Row& row : rows.subspan(1)) {
        names.intern(row[0]);
        names.intern(row[1]);
    }
    return names.size() < 2 * (rows.size() - 1) && names.find(rows[0][0]) == kNoIndex &&
           names.find(rows[0][1]) == kNoIndex;
}

/// 0, 1, 2 and so on, as pandas writes in front. A path or a tree may begin its rows like that too.
bool beginWithRowNumbers(std::span<const Table::Row> rows) {
    constexpr std::size_t kFewestRows = 5;
    std::uint64_t number = 0;
    return rows.size() >= kFewestRows && std::ranges::all_of(rows, [&](const Table::Row& row) {
               return row.cells.size() > 2 && parseCount(row[0]) == number++ && parseCount(row[1]) &&
                      parseCount(row[2]);
           });
}

/// Warns of what is unclear in a table without a header, unless a flag has decided it.
void checkUnnamedColumns(const Table& table, const Header& header, EndColumns ends) {
    Input& input = table.input();
    const auto rows = table.sample().subspan(header.firstRow);
    if (input.options().source.empty() && table.dialect().separator == ',' && ends.source == 0 &&
        beginWithRowNumbers(rows))
        input.warn(
            "The first column was read as nodes; if it only numbers the rows, use --source 2 --target 3");
    // pandas names columns 0, 1, 2. Many real edge lists begin "0,1", so only a third number is a
    // hint.
    const bool mayBeDefaults = table.dialect().separator == ',' && DefaultNames(rows[0].cells).count > 2;
    if (input.options().header.empty() && (mayBeDefaults || mayBeHeader(rows))) {
        input.warn(
            fmt::format("The first row, {}, was read as an edge; if it names the columns, use --header yes",
                        quoteAll(rows[0].cells)));
    }
}

/// MITAB and many others write "-" for a missing end. In a graph of words and signs it is a node.
bool dashIsMissing(std::span<const Table::Row> rows, EndColumns ends) {
    const auto isOtherSign = [](std::string_view cell) {
        return cell.size() == 1 && cell != "-" && !isLetter(cell[0]) && !isDigit(cell[0]);
    };
    return std::ranges::none_of(rows, [&](const Table::Row& row) {
        return isOtherSign(row[ends.source]) || isOtherSign(row[ends.target]);
    });
}

class EdgeRows {
public:
    EdgeRows(const Table& table, const Header& header, const EdgeColumns& columns, GraphBuilder& builder)
        : input_(table.input()),
          header_(header),
          builder_(builder),
          columns_(columns),
          hints_(table),
          weights_(input_, builder),
          cellSeparator_(input_.options().cellSeparator),
          dictionaries_(table.dialect().dictionaries),
          directed_(hints_.directed.value_or(columns_.ends.directed)),
          konectSides_(hints_.bipartite && askedBipartite(input_).value_or(true)),
          dashIsMissing_(dashIsMissing(table.sample().subspan(header.firstRow), columns.ends)),
          describesNodes_(columns.rowsAreNodes && columns.verdict == KindVerdict::One && !konectSides_),
          width_(std::max(header.names.size(), columns_.weight.value_or(0) + 1)) {
        for (std::size_t column = 0; column < header.names.size(); ++column) {
            if (column != columns_.ends.source && column != columns_.ends.target &&
                column != columns_.weight && column != columns_.direction)
                others_.push_back({column, {header.names[column]}});
            if (column < header.types.size())
                builder.declareEdgeType(header.names[column], header.types[column]);
        }
        if (!dictionaries_) builder.markWeightChosen(isWeighted() ? header.names[*columns_.weight] : "");
    }

    void readAll(const Table& table) {
        forEachRowInBlocks(
            table, header_.firstRow,
            {[&] { return lookups(); }, [&](CellRow cells) { read(cells); }, numberedRows(table.dialect())});
    }

    void finish(char separator) {
        builder_.warnOfSuspectIds();
        weights_.finish(separator);
        const bool weighted = isWeighted();
        std::string text = fmt::format("Edges: {} {} {} {}", directed_ ? "from" : "between",
                                       quote(header_.names[columns_.ends.source]), directed_ ? "to" : "and",
                                       quote(header_.names[columns_.ends.target]));
        if (weighted) text += ", weighted by " + quote(header_.names[*columns_.weight]);
        if (!weighted && !others_.empty() && !dictionaries_) text += ", without weights (see --weight)";
        input_.note(text);
        if (columns_.labels && !konectSides_) {
            input_.note(fmt::format("Labels: {} and {} (see --label)",
                                    quote(header_.names[columns_.labels->source]),
                                    quote(header_.names[columns_.labels->target])));
        }
        separateKinds();
    }

private:
    struct OtherColumn {
        std::size_t index;
        AttributeName name;
    };

    static constexpr Cell kEmptyCell{};

    static const Cell& cellIn(CellRow cells, std::size_t column) {
        return column < cells.size() ? cells[column] : kEmptyCell;
    }

    [[nodiscard]] const Cell& endIn(CellRow cells, std::size_t column) const {
        const Cell& cell = cellIn(cells, column);
        return cell.text.size() == 1 && cell.text[0] == '-' && dashIsMissing_ ? kEmptyCell : cell;
    }

    [[nodiscard]] std::vector<ColumnLookup> lookups() const {
        std::vector<ColumnLookup> byColumn(
            std::max({width_, columns_.ends.source + 1, columns_.ends.target + 1}));
        for (const OtherColumn& column : others_) {
            byColumn[column.index].values =
                describesNodes_ ? builder_.nodeValues(column.name) : builder_.edgeValues(column.name);
        }
        if (columns_.weight) byColumn[*columns_.weight].weights = &weights_;
        for (const std::size_t column : {columns_.ends.source, columns_.ends.target})
            byColumn[column] = {.nodes = &builder_.nodeIndex()};
        return byColumn;
    }

    std::optional<NumberedRows> numberedRows(const Dialect& dialect) {
        const bool isPlain = columns_.ends.source == 0 && columns_.ends.target == 1 &&
                             columns_.weight.value_or(2) == 2 && others_.empty() && !columns_.direction &&
                             !konectSides_ && cellSeparator_.empty() && !parseCount(header_.names[0]) &&
                             contains(" \t,;|", {&dialect.separator, 1});
        if (!isPlain) return std::nullopt;
        return NumberedRows{
            dialect.separator, builder_.nodeIndex(), columns_.weight ? &weights_ : nullptr, isWeighted(),
            [&](std::span<const NumberedEdge> edges) { return builder_.addNumberedEdges(edges, directed_); }};
    }

    [[nodiscard]] bool isWeighted() const {
        return columns_.weight && *columns_.weight < header_.names.size();
    }

    void read(CellRow cells) {
        if (cells.size() > width_) header_.refuseLongRow(input_, cells.size());
        const Cell& source = endIn(cells, columns_.ends.source);
        const Cell& target = endIn(cells, columns_.ends.target);
        if (header_.present && source.text == header_.names[columns_.ends.source] &&
            target.text == header_.names[columns_.ends.target])
            return input_.warnEach("Repeats of the header, skipped");
        if (!cellSeparator_.empty() && !source.text.empty()) return readList(cells, source, target.text);
        if (source.text.empty() || target.text.empty()) return readHalfRow(source.text, target.text);
        readEdge(cells, source, target);
    }

    NodeId nodeOf(const Cell& id, char side) {
        return konectSides_ ? builder_.node(side + std::string(id.text)) : builder_.node(id);
    }

    void readEdge(CellRow cells, const Cell& source, const Cell& target) {
        const std::string_view direction = columns_.direction ? cellIn(cells, *columns_.direction).text : "";
        const NodeId from = nodeOf(source, 'L');
        const NodeId to = nodeOf(target, 'R');
        builder_.addEdge(from, to, direction.empty() ? directed_ : equalIgnoringCase(direction, "directed"));
        if (columns_.labels && !konectSides_) {
            builder_.setNodeValue(from, label_, {endIn(cells, columns_.labels->source).text});
            builder_.setNodeValue(to, label_, {endIn(cells, columns_.labels->target).text});
        }
        if (columns_.weight) readWeight(cellIn(cells, *columns_.weight));
        if (describesNodes_) return;
        for (OtherColumn& column : others_) {
            if (column.index >= cells.size()) break;
            const Cell& cell = cells[column.index];
            if (dictionaries_ && cell.text.starts_with('{')) {
                readDictionary(cell.text, input_, builder_);
            } else {
                builder_.setEdgeAttribute(column.name, cell);
            }
        }
    }

    /// An empty list is a node without edges, and no fault.
    void readList(CellRow cells, const Cell& source, std::string_view targets) {
        const NodeId node = nodeOf(source, 'L');
        sides_.mark(node, NodeSides::Source);
        for (OtherColumn& column : others_) {
            if (describesNodes_) builder_.setNodeValue(node, column.name, cellIn(cells, column.index));
        }
        if (isMissingValue(targets)) return;
        forEachItem(targets, cellSeparator_, [&](std::string_view target) {
            builder_.countImplied(0, source.text.size());
            readEdge(cells, source, {target});
        });
    }

    void readWeight(const Cell& cell) {
        if (cell.hasNumber()) return builder_.setWeight(cell.number);
        const auto weight =
            cell.text.empty() ? std::nullopt : weights_.parse(cell.text, builder_.edges().size() - 1);
        if (weight) return builder_.setWeight(*weight);
        if (isWeighted()) builder_.warnOfMissingWeight();
    }

    void readHalfRow(std::string_view source, std::string_view target) {
        const std::string_view end = source.empty() ? target : source;
        if (end.empty()) return input_.warnEach("Rows with neither a source nor a target, skipped");
        if (isTotalName(end)) return input_.warnEach("Rows of totals, skipped");
        input_.warnEach("Rows with only one end, read as a node without an edge", end);
        sides_.mark(builder_.node(end), source.empty() ? NodeSides::Target : NodeSides::Source);
    }

    void separateKinds() {
        if (columns_.verdict == KindVerdict::One && !konectSides_) return;
        sides_.markEnds(builder_.edges());
        if (konectSides_) {
            builder_.separateKinds(sides_, {"L", "R"});
            return input_.note("Two kinds of node, whose ids begin with L and R (see --bipartite)");
        }
        if (columns_.verdict == KindVerdict::TwoIfDisjoint && sides_.countOnBothSides() > 0) return;
        const std::size_t shared = builder_.separateKinds(sides_, columns_.kinds);
        std::string text = fmt::format("Two kinds of node, {} and {}", quote(columns_.kinds.source),
                                       quote(columns_.kinds.target));
        if (shared > 0) text += fmt::format("; ids that both kinds use, kept apart: {}", shared);
        shared > 0 && columns_.verdict == KindVerdict::LikelyTwo
            ? input_.warn(text + "; if they are one kind, use --bipartite no")
            : input_.note(text + " (see --bipartite)");
    }

    Input& input_;
    const Header& header_;
    GraphBuilder& builder_;
    const EdgeColumns& columns_;
    CommentHints hints_;
    WeightCells weights_;
    std::string_view cellSeparator_;
    bool dictionaries_;
    bool directed_;
    bool konectSides_;
    bool dashIsMissing_;
    bool describesNodes_;
    std::size_t width_;
    std::vector<OtherColumn> others_;
    AttributeName label_{"label"};
    NodeSides sides_;
};

}  // namespace

bool looksLikeKonect(std::string_view text) {
    std::string_view line = takeLine(text);
    if (!line.starts_with('%')) return false;
    line.remove_prefix(1);
    return isListed(takeWord(line), "sym asym bip");
}

CommentHints::CommentHints(const Table& table) {
    for (std::string_view comment : table.comments()) {
        const bool konect = comment.starts_with('%');
        comment.remove_prefix(1);
        const std::string_view word = takeWord(comment);
        if (konect && word == "bip") bipartite = true;
        if (isOneOf(word, {"directed", "asym"})) directed = true;
        if (isOneOf(word, {"undirected", "sym", "bip"})) directed = false;
    }
}

void readEdgeTable(const Table& table, const Header& header, GraphBuilder& builder) {
    Input& input = table.input();
    header.report(table);
    if (!header.present && input.options().source.empty())
        refuseRaggedRows(table, table.sample().subspan(header.firstRow));
    const EdgeColumns columns = chooseEdgeColumns(table, header);
    if (!header.present) checkUnnamedColumns(table, header, columns.ends);
    for (const std::string& warning : columns.warnings) input.warn(warning);
    EdgeRows rows(table, header, columns, builder);
    // An edge takes at least four bytes, which bounds what blank lines can reserve.
    builder.reserveEdges(std::min(countLines(input.text()), input.text().size() / 4) + 1);
    rows.readAll(table);
    rows.finish(table.dialect().separator);
}

}  // namespace strata::io
