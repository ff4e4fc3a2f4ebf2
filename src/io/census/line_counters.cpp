// The counters of formats that go line by line.
#include <algorithm>

#include "io/census/counters.hpp"
#include "io/format_table.hpp"
#include "io/table/readers.hpp"
#include "io/text/scan.hpp"

namespace strata::io {
namespace {

/// Capped, so that two can be added.
std::uint64_t takeDeclaredCount(std::string_view& text) {
    return std::min(parseCount(takeWord(text)).value_or(0), UINT64_MAX / 2);
}

void forEachRowIn(Census& census, const Dialect& dialect, auto&& visit) {
    census.forEachPiece([&](std::string_view piece) {
        for (RowSplitter splitter(piece, dialect); !splitter.done();) {
            if (splitter.rest()[0] <= '/' && isSurelyComment(splitter.rest())) {
                splitter.skipLine();
            } else if (const Cells& cells = splitter.next(); !cells.empty()) {
                visit(cells);
            }
        }
    });
}

void countEdgeRows(Census& census, const Table& table) {
    const EndColumns ends = chooseEdgeColumns(table, findHeader(table)).ends;
    const bool bipartite = CommentHints(table).bipartite;
    forEachRowIn(census, table.dialect(), [&](const Cells& cells) {
        if (ends.source < cells.size()) census.countName(cells[ends.source]);
        if (ends.target >= cells.size()) return;
        bipartite ? census.countName("R" + std::string(cells[ends.target]))
                  : census.countName(cells[ends.target]);
        census.countEdges(1);
    });
}

}  // namespace

void countMatrixMarket(Census& census) {
    std::string_view text = census.head().text();
    std::string_view sizes = takeDataLine(text);
    const std::uint64_t rows = takeDeclaredCount(sizes);
    const std::uint64_t columns = takeDeclaredCount(sizes);
    census.declare(rows == columns ? rows : rows + columns, takeDeclaredCount(sizes));
}

void countMetis(Census& census) {
    std::string_view text = census.head().text();
    std::string_view sizes = takeDataLine(text);
    const std::uint64_t nodes = takeDeclaredCount(sizes);
    census.declare(nodes, takeDeclaredCount(sizes));
}

void countPajek(Census& census) {
    for (std::string_view text = census.head().text(); !text.empty();) {
        std::string_view line = takeDataLine(text);
        if (equalIgnoringCase(takeWord(line), "*vertices")) return census.declare(takeDeclaredCount(line), 0);
    }
}

void countSif(Census& census) {
    const Dialect dialect{.separator = contains(census.head().text(), "\t") ? '\t' : ' ', .quote = '\0'};
    forEachRowIn(census, dialect, [&](const Cells& cells) {
        census.countName(cells[0]);
        for (std::size_t target = 2; target < cells.size(); ++target) {
            census.countName(cells[target]);
            census.countEdges(1);
        }
    });
}

void countTable(Census& census, const Format* format) {
    const Table table(census.head());
    const std::string_view kind = kindOfTable(table, format);
    if (kind == "edge-list") return countEdgeRows(census, table);
    forEachRowIn(census, table.dialect(), [&](const Cells& cells) {
        if (kind == "adjacency-list") {
            census.countName(listingNode(cells, table.dialect()));
            for (const std::string_view id : std::span(cells).subspan(1)) census.countName(id);
            return census.countEdges(cells.size() - 1);
        }
        census.countListedNodes(1);
        const auto isEntry = [](std::string_view cell) { return cell.find_first_not_of("0.,") != cell.npos; };
        if (kind == "adjacency-matrix")
            census.countEdges(std::count_if(cells.begin() + 1, cells.end(), isEntry));
    });
}

}  // namespace strata::io
