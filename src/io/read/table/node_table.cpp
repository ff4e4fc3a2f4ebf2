#include <algorithm>

#include "io/read/table/readers.hpp"
#include "io/read/table/row_blocks.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

Column namedIdColumn(const Header& header) {
    return header.find({"id", "nodeid", "node", "key", "vertex"});
}

/// Strata's CSV export, like a spreadsheet, puts an apostrophe before text that could run as a formula.
std::string_view withoutFormulaGuard(std::string_view cell) {
    const bool isGuarded = cell.starts_with('\'') && trim(cell.substr(1)).find_first_of("=+-@") == 0;
    return cell.substr(isGuarded ? 1 : 0);
}

/// In a graph of two kinds of node, row 1 under "movieId" is the node "movie:1".
NodeId joinedNode(const GraphBuilder& builder, std::string_view kind, const Cell& id) {
    const NodeId ofKind = kind.empty() ? NodeId() : builder.find(idWithKind(kind, id.text));
    if (ofKind.valid()) return ofKind;
    const NodeId plain = id.code != kNoIndex ? NodeId(id.code) : builder.find(id.text);
    return plain.valid() ? plain : builder.find(withoutFormulaGuard(id.text));
}

/// The first column has a different name in each row, and the others only describe it, as in "gene,logFC,p".
bool holdsMeasurements(const Table& table, const Header& header) {
    const TableProfile profile(table, header);
    std::span<const ColumnProfile> columns = profile.columns();
    if (columns.size() > 2 && columns[0].role == ColumnRole::RowId && columns[0].numeric)
        columns = columns.subspan(1);
    if (columns.size() < 2 || header.defaults || profile.rows().size() < 2) return false;
    const ColumnProfile& ids = columns[0];
    if (!ids.isCandidate() || !ids.isUnique() || ids.name.hasEndWord()) return false;
    std::size_t measures = 0;
    std::size_t categories = 0;
    for (const ColumnProfile& column : columns.subspan(1)) {
        const bool namesNodes = namesEntity(column.name) || namesPartner(column.name) ||
                                column.name.hasEndWord() || column.name.plain.ends_with("id");
        const bool isCount = column.numeric && !ids.numeric && !namesNodes;
        if (column.role == ColumnRole::Measure || (column.isCandidate() && isCount)) {
            ++measures;
        } else if (column.isCandidate()) {
            if (!column.hasFewValues() || namesNodes || Overlap(ids, column).shared > 0) return false;
            ++categories;
        }
    }
    // With one measure, a category may be the other end of weighted edges.
    return measures > (categories > 0 ? 1 : 0);
}

/// Whether two columns other than the ids look like ends, as in "id,buyer,seller".
bool hasEndsBeside(const Table& table, const Header& header, std::size_t idColumn) {
    const TableProfile profile(table, header);
    const auto isForeignKey = [](const ColumnProfile& column) {
        return column.name.plain.ends_with("id") && !column.isUnique();
    };
    const auto areEnds = [&](const ColumnProfile& a, const ColumnProfile& b) {
        // An airport may be named after its city, and Strata's "level2" after its "level1".
        const Overlap overlap(a, b);
        const bool shareNames = !a.numeric && overlap.jaccard() >= 0.3 && overlap.together > 3 &&
                                !profile.areCopies(a, b) && !a.name.has("name title level") &&
                                !b.name.has("name title level");
        return shareNames || matchEndNames(a.name, b.name, false).score >= 3.5 ||
               (isForeignKey(a) && isForeignKey(b) && a.index == idColumn + 1 && b.index == idColumn + 2);
    };
    for (const ColumnProfile& a : profile.columns()) {
        for (const ColumnProfile& b : profile.columns()) {
            if (&a != &b && a.index != idColumn && b.index != idColumn && a.isCandidate() &&
                b.isCandidate() && areEnds(a, b))
                return true;
        }
    }
    return false;
}

/// The column named like an id, unless another names more of the graph's nodes and that one hardly any.
std::size_t joinColumn(const Table& table, const Header& header, const GraphBuilder& builder) {
    const auto rows = table.sample().subspan(header.firstRow);
    const auto matches = [&](std::size_t column) {
        StringTable found;
        const std::string kind = kindName(ColumnName(header.names[column]));
        for (const Table::Row& row : rows) {
            if (joinedNode(builder, kind, {row[column]}).valid()) found.intern(row[column]);
        }
        return found.size();
    };
    const std::size_t usual = namedIdColumn(header).value_or(0);
    std::size_t best = usual;
    std::uint32_t bar = 2 * matches(usual);
    for (std::size_t column = 0; column < header.names.size(); ++column) {
        if (const std::uint32_t count = matches(column); count > bar) {
            best = column;
            bar = count;
        }
    }
    return best;
}

/// `nodeOf` gives a row's node from its id, or an invalid id to skip the row.
void readNodeRows(const Table& table, const Header& header, std::size_t idColumn, GraphBuilder& builder,
                  const std::function<NodeId(const Cell&)>& nodeOf) {
    Input& input = table.input();
    input.note("Node ids: " + quote(header.names[idColumn]));
    for (std::size_t column = 0; column < header.types.size(); ++column)
        builder.declareNodeType(header.names[column], header.types[column]);
    std::vector<AttributeName> names;
    names.reserve(header.names.size());
    for (const std::string& name : header.names) names.push_back({name});
    const auto lookups = [&] {
        std::vector<ColumnLookup> byColumn(names.size());
        for (std::size_t column = 0; column < names.size(); ++column)
            byColumn[column].values = builder.nodeValues(names[column]);
        byColumn[idColumn] = {.nodes = &builder.nodeIndex()};
        return byColumn;
    };
    const auto visit = [&](CellRow cells) {
        if (cells.size() > names.size()) header.refuseLongRow(input, cells.size());
        if (idColumn >= cells.size() || cells[idColumn].text.empty())
            return input.warnEach("Rows without an id, skipped");
        const NodeId node = nodeOf(cells[idColumn]);
        for (std::size_t column = 0; column < cells.size() && node.valid(); ++column) {
            if (column == idColumn) continue;
            const Cell& cell = cells[column];
            const std::string_view text = withoutFormulaGuard(cell.text);
            builder.setNodeValue(node, names[column], text.size() == cell.text.size() ? cell : Cell{text});
        }
    };
    forEachRowInBlocks(table, header.firstRow, {lookups, visit});
}

}  // namespace

bool looksLikeNodeTable(const Table& table, const Header& header) {
    if (!header.present || findEndColumns(header.names)) return false;
    const Column id = namedIdColumn(header);
    const bool labelled = std::ranges::any_of(header.names, isLabelName);
    if (id && labelled) return true;
    if (header.find({"source", "target", "weight", "parent", "parentid"})) return false;
    if (!id && !labelled) return holdsMeasurements(table, header);
    const auto rows = table.sample().subspan(header.firstRow);
    StringTable ids;
    for (const Table::Row& row : rows) ids.intern(row[id.value_or(0)]);
    return ids.size() == rows.size() && !hasEndsBeside(table, header, id.value_or(0));
}

void readNodeTable(const Table& table, const Header& header, GraphBuilder& builder) {
    header.report(table);
    const bool hasRowNumbers = header.names.size() > 2 && !header.isNamed(0) &&
                               holdsNumbers(table.sample().subspan(header.firstRow), 0);
    readNodeRows(table, header, namedIdColumn(header).value_or(header.present && hasRowNumbers ? 1 : 0),
                 builder, [&](const Cell& id) { return builder.declareNode(id); });
    table.input().warn(
        "This table lists nodes, so there are no edges. Open the edges and join it with --nodes, or, if "
        "two of its columns are the ends of edges, name them with --source and --target");
}

std::string joinNodeTable(const Table& table, std::string_view label, GraphBuilder& builder) {
    Input& input = table.input();
    Header header = findHeader(table);
    const auto isNode = [&](const std::string& cell) { return builder.find(cell).valid(); };
    // Here the graph can tell: a first row that names no node, above one that does, is the header.
    const auto rows = table.sample().subspan(header.firstRow);
    const auto namesNode = [&](const Table::Row& row) { return std::ranges::any_of(row.cells, isNode); };
    if (!header.present && !namesNode(rows[0]) && !parseNumber(rows[0][0]) &&
        std::ranges::all_of(rows.subspan(1), namesNode) && rows.size() > 1)
        header = headerAt(table, header.firstRow);
    header.report(table);

    builder.allowFor(input.text().size());
    const std::size_t idColumn = joinColumn(table, header, builder);
    const std::string kind = kindName(ColumnName(header.names[idColumn]));
    std::vector<bool> joined(builder.nodeCount());
    readNodeRows(table, header, idColumn, builder, [&](const Cell& id) {
        const NodeId node = joinedNode(builder, kind, id);
        if (!node.valid()) {
            input.warnEach("Rows that match no node, left out", id.text);
        } else if (joined[node.index]) {
            input.warnEach("Rows that repeat an id, and replace its earlier values", id.text);
        } else {
            joined[node.index] = true;
        }
        return node;
    });
    const auto without = std::count(joined.begin(), joined.end(), false);
    if (without == std::ssize(joined))
        input.fail("no row matches a node's id; the columns are {}", quoteAll(header.names));
    if (without > 0) input.warn(fmt::format("Nodes without a row: {}", without));

    const Column labelColumn = parseCount(label) ? header.resolve(input, "--label", label) : std::nullopt;
    if (labelColumn == idColumn) return "id";
    return labelColumn ? header.names[*labelColumn] : std::string(label);
}

}  // namespace strata::io
