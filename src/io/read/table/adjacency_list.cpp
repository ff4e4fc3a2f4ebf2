#include "io/read/table/readers.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {

bool looksLikeAdjacencyList(std::string_view text) {
    return takeLine(text).starts_with('#') && takeLine(text).starts_with("# GMT ") && text.starts_with('#');
}

std::string_view rowOwnerId(const Cells& row, const Dialect& dialect) {
    return row[0].substr(0, row[0].size() - (dialect.separator == ' ' && row[0].ends_with(':') ? 1 : 0));
}

void readAdjacencyList(const Table& table, GraphBuilder& builder) {
    Input& input = table.input();
    // NetworkX's first comment has no space after its mark, so it may pass for a row.
    const bool skipsFirstRow = equalIgnoringCase(input.options().header, "yes") ||
                               (table.sample()[0].offset == 0 && looksLikeAdjacencyList(input.text()));
    table.forEachRow(skipsFirstRow ? 1 : 0, [&](const Cells& cells) {
        if (cells.size() > 1 && (cells[1].starts_with("{'") || cells[1] == "{}"))
            input.fail(
                "NetworkX's multiline adjacency lists are not read; save the graph as GraphML or an edge "
                "list");
        const std::string_view id = rowOwnerId(cells, table.dialect());
        if (id.empty()) input.fail("the row does not begin with a node");
        const NodeId node = builder.node(id);
        for (const std::string_view neighbour : std::span(cells).subspan(1)) {
            if (!neighbour.empty()) builder.addEdge(node, builder.node(neighbour), false);
        }
    });
    builder.mergeIfSymmetric();
}

}  // namespace strata::io
