// Boisvert, Pozo and Remington, "The Matrix Market exchange formats" (NIST, 1996).
#include <cmath>

#include "io/read/formats/formats.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

class MatrixMarketReader {
public:
    MatrixMarketReader(Input& input, GraphBuilder& builder)
        : input_(input), builder_(builder), rest_(trim(input.text())) {}

    void read() {
        readBanner();
        std::string_view sizes = nextLine();
        const auto rows = parseCount(takeWord(sizes));
        const auto columns = parseCount(takeWord(sizes));
        const auto entries = parseCount(takeWord(sizes));
        if (!rows || !columns || (!dense_ && !entries))
            input_.fail(
                "expected the counts of rows, columns and entries; if this is a plain list, use --format "
                "edge-list");
        rows_ = *rows;
        columns_ = *columns;
        if (symmetric_ && rows_ != columns_) input_.fail("a symmetric matrix must be square");
        builder_.checkNodeCount(std::max(rows_, columns_));
        if (!dense_) builder_.checkEdgeCount(*entries);
        firstColumn_ = rows_ == columns_ ? 0 : rows_;
        builder_.addNumberedNodes(firstColumn_ + columns_);
        if (firstColumn_ > 0)
            input_.note(fmt::format("Not square: the columns are the nodes from {} on", rows_ + 1));

        for (std::uint32_t node = 0; firstColumn_ > 0 && node < builder_.nodeCount(); ++node)
            builder_.setNodeValue(NodeId(node), "kind", node < rows_ ? "row" : "column");
        dense_ ? readArray() : readCoordinates(*entries);
        if (!nextLine().empty()) input_.fail("there are more entries than the file declares");
    }

private:
    std::string_view nextLine() {
        const std::string_view line = takeDataLine(rest_);
        input_.moveTo(line);
        return line;
    }

    void readBanner() {
        std::string_view ahead = rest_;
        const std::string banner = lowercase(takeLine(ahead));
        if (!contains(banner, "matrixmarket"))
            return input_.warn("There is no %%MatrixMarket line; read as a general sparse matrix");
        dense_ = contains(banner, "array");
        complex_ = contains(banner, "complex");
        skew_ = contains(banner, "skew");
        symmetric_ = contains(banner, "symmetric") || contains(banner, "hermitian");
        needsValues_ = !contains(banner, "pattern");
    }

    /// A complex entry counts by its modulus.
    double valueOf(std::string_view line) const {
        const auto real = parseReal(takeWord(line));
        const auto imaginary = complex_ ? parseReal(takeWord(line)) : 0.0;
        if (!real || !imaginary) input_.fail("this entry's value is missing, or not a finite number");
        return complex_ ? std::hypot(*real, *imaginary) : *real;
    }

    void link(std::uint64_t row, std::uint64_t column, std::optional<double> value) {
        builder_.addEdge(NodeId(row), NodeId(firstColumn_ + column), !symmetric_ && firstColumn_ == 0);
        if (value && input_.options().weight != "none") builder_.setWeight(*value);
    }

    void readCoordinates(std::uint64_t count) {
        for (std::uint64_t entry = 0; entry < count; ++entry) {
            std::string_view line = nextLine();
            if (line.empty()) input_.fail("the file ends after {} of its {} entries", entry, count);
            const NodeId row = builder_.numberedNode(takeWord(line), rows_);
            const NodeId column = builder_.numberedNode(takeWord(line), columns_);
            link(row.index, column.index,
                 needsValues_ || !line.empty() ? std::optional(valueOf(line)) : std::nullopt);
        }
    }

    /// Column by column; of a symmetric matrix, only the lower triangle.
    void readArray() {
        for (std::uint64_t column = 0; column < columns_; ++column) {
            for (std::uint64_t row = symmetric_ ? column + (skew_ ? 1 : 0) : 0; row < rows_; ++row) {
                const std::string_view line = nextLine();
                if (line.empty()) input_.fail("the file ends in column {} of {}", column + 1, columns_);
                if (const double value = valueOf(line); value != 0) link(row, column, value);
            }
        }
    }

    Input& input_;
    GraphBuilder& builder_;
    std::string_view rest_;
    bool dense_ = false;
    bool complex_ = false;
    bool needsValues_ = false;
    bool symmetric_ = false;
    bool skew_ = false;
    std::uint64_t rows_ = 0;
    std::uint64_t columns_ = 0;
    std::uint64_t firstColumn_ = 0;
};

}  // namespace

void readMatrixMarket(Input& input, GraphBuilder& builder) {
    MatrixMarketReader(input, builder).read();
}

}  // namespace strata::io
