// The counters of formats that go line by line.
#include <algorithm>

#include "io/read/format_table.hpp"
#include "io/read/prescan/counters.hpp"
#include "io/read/table/readers.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Capped, so that two can be added.
std::uint64_t takeDeclaredCount(std::string_view& text) {
    return std::min(parseCount(takeWord(text)).value_or(0), UINT64_MAX / 2);
}

void forEachRowIn(Prescan& prescan, const Dialect& dialect, auto&& visit) {
    prescan.forEachPiece([&](std::string_view piece) {
        for (RowSplitter splitter(piece, dialect); !splitter.done();) {
            if (splitter.rest()[0] <= '/' && isSurelyComment(splitter.rest())) {
                splitter.skipLine();
            } else if (const Cells& cells = splitter.next(); !cells.empty()) {
                visit(cells);
            }
        }
    });
}

void countEdgeRows(Prescan& prescan, const Table& table) {
    const EndColumns ends = chooseEdgeColumns(table, findHeader(table)).ends;
    const bool bipartite = CommentHints(table).bipartite;
    forEachRowIn(prescan, table.dialect(), [&](const Cells& cells) {
        if (ends.source < cells.size()) prescan.countName(cells[ends.source]);
        if (ends.target >= cells.size()) return;
        bipartite ? prescan.countName("R" + std::string(cells[ends.target]))
                  : prescan.countName(cells[ends.target]);
        prescan.countEdges(1);
    });
}

}  // namespace

void countMatrixMarket(Prescan& prescan) {
    std::string_view text = prescan.head().text();
    std::string_view sizes = takeDataLine(text);
    const std::uint64_t rows = takeDeclaredCount(sizes);
    const std::uint64_t columns = takeDeclaredCount(sizes);
    prescan.declare(rows == columns ? rows : rows + columns, takeDeclaredCount(sizes));
}

void countMetis(Prescan& prescan) {
    std::string_view text = prescan.head().text();
    std::string_view sizes = takeDataLine(text);
    const std::uint64_t nodes = takeDeclaredCount(sizes);
    prescan.declare(nodes, takeDeclaredCount(sizes));
}

void countPajek(Prescan& prescan) {
    for (std::string_view text = prescan.head().text(); !text.empty();) {
        std::string_view line = takeDataLine(text);
        if (equalIgnoringCase(takeWord(line), "*vertices"))
            return prescan.declare(takeDeclaredCount(line), 0);
    }
}

void countSif(Prescan& prescan) {
    const Dialect dialect{.separator = contains(prescan.head().text(), "\t") ? '\t' : ' ', .quote = '\0'};
    forEachRowIn(prescan, dialect, [&](const Cells& cells) {
        prescan.countName(cells[0]);
        for (std::size_t target = 2; target < cells.size(); ++target) {
            prescan.countName(cells[target]);
            prescan.countEdges(1);
        }
    });
}

void countTable(Prescan& prescan, const Format* format) {
    const Table table(prescan.head());
    const std::string_view kind = kindOfTable(table, format);
    if (kind == "edge-list") return countEdgeRows(prescan, table);
    forEachRowIn(prescan, table.dialect(), [&](const Cells& cells) {
        if (kind == "adjacency-list") {
            prescan.countName(rowOwnerId(cells, table.dialect()));
            for (const std::string_view id : std::span(cells).subspan(1)) prescan.countName(id);
            return prescan.countEdges(cells.size() - 1);
        }
        prescan.countListedNodes(1);
        const auto isEntry = [](std::string_view cell) { return cell.find_first_not_of("0.,") != cell.npos; };
        if (kind.ends_with("matrix"))
            prescan.countEdges(std::count_if(cells.begin() + 1, cells.end(), isEntry));
    });
}

}  // namespace strata::io
