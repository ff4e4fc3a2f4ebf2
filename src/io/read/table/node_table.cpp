#include <algorithm>

#include "io/read/table/readers.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

Column namedIdColumn(const Header& header) {
    return header.find({"id", "nodeid", "node", "key", "vertex"});
}

/// The column named like an id, unless another names more of the graph's nodes and that one hardly any.
std::size_t joinColumn(const Table& table, const Header& header, const GraphBuilder& builder) {
    const auto rows = table.sample().subspan(header.firstRow);
    const auto matches = [&](std::size_t column) {
        StringTable found;
        for (const Table::Row& row : rows) {
            if (builder.find(row[column]).valid()) found.intern(row[column]);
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
                  const std::function<NodeId(std::string_view)>& nodeOf) {
    Input& input = table.input();
    input.note("Node ids: " + quote(header.names[idColumn]));
    table.forEachRow(header.firstRow, [&](const Cells& cells) {
        if (cells.size() > header.names.size()) header.refuseLongRow(input, cells.size());
        if (idColumn >= cells.size() || cells[idColumn].empty())
            return input.warnEach("Rows without an id, skipped");
        const NodeId node = nodeOf(cells[idColumn]);
        for (std::size_t column = 0; column < cells.size() && node.valid(); ++column) {
            if (column != idColumn) builder.setNodeValue(node, header.names[column], cells[column]);
        }
    });
}

}  // namespace

bool looksLikeNodeTable(const Table& table, const Header& header) {
    if (!header.present || findEndColumns(header.names)) return false;
    const Column id = namedIdColumn(header);
    const bool labelled = std::ranges::any_of(header.names, isLabelName);
    if (id && labelled) return true;
    if ((!id && !labelled) || header.find({"source", "target", "weight", "parent", "parentid"})) return false;
    const auto rows = table.sample().subspan(header.firstRow);
    StringTable ids;
    for (const Table::Row& row : rows) ids.intern(row[id.value_or(0)]);
    return ids.size() == rows.size();
}

void readNodeTable(const Table& table, const Header& header, GraphBuilder& builder) {
    header.report(table);
    readNodeRows(table, header, namedIdColumn(header).value_or(0), builder,
                 [&](std::string_view id) { return builder.declareNode(id); });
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
    std::vector<bool> joined(builder.nodeCount());
    readNodeRows(table, header, idColumn, builder, [&](std::string_view id) {
        const NodeId node = builder.find(id);
        if (!node.valid()) {
            input.warnEach("Rows that match no node, left out", id);
        } else if (joined[node.index]) {
            input.warnEach("Rows that repeat an id, and replace its earlier values", id);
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
