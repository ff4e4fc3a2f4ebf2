// The counters of formats that go line by line.
#include <algorithm>

#include "base/parallel.hpp"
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

/// The counts of some lines, which one core makes while the Prescan does not change.
struct LineCounts {
    const DistinctCount* earlierNames = nullptr;
    std::vector<std::string> names;
    std::uint64_t listedNodes = 0;
    std::uint64_t edges = 0;

    void countName(std::string_view id) {
        if (earlierNames->wouldChange(id)) names.emplace_back(id);
    }
};

/// Calls `visit(cells, counts)` on all cores.
void forEachRowIn(Prescan& prescan, const Dialect& dialect, auto&& visit) {
    constexpr std::size_t kPartBytes = std::size_t{1} << 16U;
    prescan.forEachPiece([&](std::string_view piece) {
        const auto lineFrom = [&](std::size_t at) {
            return at == 0 ? 0 : std::min(piece.size() - 1, piece.find('\n', at - 1)) + 1;
        };
        std::vector<LineCounts> parts(piece.size() / kPartBytes + 1);
        forEachBlock(piece.size(), kPartBytes, [&](std::size_t begin, std::size_t end) {
            LineCounts counts{&prescan.names()};
            for (RowSplitter splitter(piece.substr(0, lineFrom(end)).substr(lineFrom(begin)), dialect);
                 !splitter.done();) {
                if (splitter.rest()[0] <= '/' && isSurelyComment(splitter.rest())) {
                    splitter.skipLine();
                } else if (const Cells& cells = splitter.next(); !cells.empty()) {
                    visit(cells, counts);
                }
            }
            parts[begin / kPartBytes] = std::move(counts);
        });
        for (const LineCounts& part : parts) {
            for (const std::string& name : part.names) prescan.countName(name);
            prescan.countListedNodes(part.listedNodes);
            prescan.countEdges(part.edges);
        }
    });
}

void countEdgeRows(Prescan& prescan, const Table& table) {
    const EndColumns ends = chooseEdgeColumns(table, findHeader(table)).ends;
    const bool bipartite = CommentHints(table).bipartite;
    forEachRowIn(prescan, table.dialect(), [&](const Cells& cells, LineCounts& counts) {
        if (ends.source < cells.size()) counts.countName(cells[ends.source]);
        if (ends.target >= cells.size()) return;
        bipartite ? counts.countName("R" + std::string(cells[ends.target]))
                  : counts.countName(cells[ends.target]);
        ++counts.edges;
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
    forEachRowIn(prescan, dialect, [&](const Cells& cells, LineCounts& counts) {
        counts.countName(cells[0]);
        for (std::size_t target = 2; target < cells.size(); ++target) {
            counts.countName(cells[target]);
            ++counts.edges;
        }
    });
}

void countTable(Prescan& prescan, const Format* format) {
    const Table table(prescan.head());
    const std::string_view kind = kindOfTable(table, format);
    if (kind == "edge-list") return countEdgeRows(prescan, table);
    forEachRowIn(prescan, table.dialect(), [&](const Cells& cells, LineCounts& counts) {
        if (kind == "adjacency-list") {
            counts.countName(rowOwnerId(cells, table.dialect()));
            for (const std::string_view id : std::span(cells).subspan(1)) counts.countName(id);
            counts.edges += cells.size() - 1;
            return;
        }
        ++counts.listedNodes;
        const auto isEntry = [](std::string_view cell) { return cell.find_first_not_of("0.,") != cell.npos; };
        if (kind.ends_with("matrix")) counts.edges += std::count_if(cells.begin() + 1, cells.end(), isEntry);
    });
}

}  // namespace strata::io
