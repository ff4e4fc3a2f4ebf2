#include "io/read/table/plain_rows.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/parallel.hpp"
#include "io/read/limits.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Some whole lines of the text, and the plain rows that they begin with.
struct RowBlock {
    std::size_t begin = 0;
    std::size_t end = 0;
    /// Where the first row that is not plain begins, or `end`.
    std::size_t plainEnd = 0;
    std::vector<NumberedEdge> edges;
};

/// Relies on the NUL after the Input's text, which ends any row that the text leaves open.
class PlainRowParser {
public:
    PlainRowParser(const PlainRowRules& rules, char separator, std::size_t largestNumber)
        : rules_(rules),
          separator_(separator),
          largestNumber_(largestNumber),
          pointIsDecimal_(rules.pointIsDecimal()) {}

    void parse(std::string_view text, RowBlock& block) const {
        // Filled outside the block, whose neighbours share its cache line.
        std::vector<NumberedEdge> edges = std::move(block.edges);
        edges.clear();
        const char* row = text.data() + block.begin;
        for (const char* end = text.data() + block.end; row != end;) {
            const char* at = row;
            NumberedEdge edge{};
            if (!takeNumber(at, edge.source) || !isSeparator(*at++) || !takeNumber(at, edge.target)) break;
            edge.hasWeight = isSeparator(*at);
            if (edge.hasWeight ? !takeWeight(++at, end, edge.weight) : rules_.mustHaveWeight) break;
            if (*at != '\n') break;
            edges.push_back(edge);
            row = at + 1;
        }
        block.plainEnd = row - text.data();
        block.edges = std::move(edges);
    }

private:
    [[nodiscard]] bool isSeparator(char c) const {
        return c == separator_ || (c == '\t' && separator_ == ' ');
    }

    /// Only the spellings that NodeIndex takes for numbers.
    bool takeNumber(const char*& at, std::uint32_t& number) const {
        const char* begin = at;
        for (; isDigit(*at); ++at) number = number * 10 + (*at - '0');
        const std::ptrdiff_t digits = at - begin;
        return digits > 0 && digits <= 9 && (digits == 1 || *begin != '0') && number <= largestNumber_;
    }

    bool takeWeight(const char*& at, const char* end, float& weight) const {
        double value = 0;
        const auto [after, error] = std::from_chars(at, end, value);
        if (!rules_.mayHaveWeight || error != std::errc() || !(std::abs(value) <= limits::kWeight))
            return false;
        if (!pointIsDecimal_ && std::find(at, after, '.') != after) return false;
        at = after;
        weight = static_cast<float>(value);
        return weight != 0 || value == 0;
    }

    const PlainRowRules& rules_;
    char separator_;
    std::size_t largestNumber_;
    bool pointIsDecimal_;
};

}  // namespace

void readRowsInBlocks(const Table& table, std::size_t first, const PlainRowRules& rules, bool directed,
                      GraphBuilder& builder, const std::function<void(const Cells&)>& visit) {
    // Small, since the rest of a block is read row by row after one row that is not plain.
    constexpr std::size_t kBlockBytes = std::size_t{1} << 15U;
    constexpr std::size_t kMostBlocks = 64;
    Input& input = table.input();
    const std::string_view text = input.text();
    std::vector<RowBlock> blocks;
    for (std::size_t offset = table.sample()[first].offset; offset < text.size();) {
        // The first round is one block, which usually shows the decimal mark.
        blocks.resize(blocks.empty() ? 1 : kMostBlocks);
        std::size_t end = offset;
        for (RowBlock& block : blocks) {
            block.begin = end;
            block.end = end = std::min(text.size() - 1, text.find('\n', end + kBlockBytes)) + 1;
        }
        const PlainRowParser parser(rules, table.dialect().separator, builder.largestNumberedId());
        forEachBlock(blocks.size(), 1,
                     [&](std::size_t block, std::size_t) { parser.parse(text, blocks[block]); });
        for (const RowBlock& block : blocks) {
            input.moveTo(offset);
            // A quoted cell may have run on into this block, whose lines are then not rows.
            if (block.begin == offset && builder.addNumberedEdges(block.edges, directed))
                offset = block.plainEnd;
            offset = table.forEachRowBetween(offset, block.end, visit);
        }
    }
    input.clearPosition();
}

}  // namespace strata::io
