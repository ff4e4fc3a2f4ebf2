#include "io/read/table/table.hpp"

#include <algorithm>
#include <map>

#include "io/read/table/dialect.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

constexpr std::string_view kSkippedAsComments = "Rows that begin with # or %, skipped as comments";
constexpr std::size_t kSampleRows = 1000;
constexpr std::size_t kSampleCells = 200'000;

/// The next row's text without its indent, if it is surely a comment. Else empty.
std::string_view commentAhead(const RowSplitter& splitter) {
    std::string_view rest = splitter.rest();
    while (rest.starts_with(' ')) rest.remove_prefix(1);
    // Runs for every row. All comment marks come before the digits and letters.
    if (rest.empty() || rest[0] > '/' || !isSurelyComment(rest)) return {};
    return takeLine(rest);
}

const Cells& nextValidRow(RowSplitter& splitter, Input& input) {
    const Cells& cells = splitter.next();
    if (splitter.quoting() == RowSplitter::Quoting::Unclosed)
        input.fail("a quote opens here and is never closed");
    return cells;
}

}  // namespace

std::size_t Table::Row::filled() const {
    return cells.size() - std::ranges::count(cells, std::string());
}

std::size_t commonest(std::span<const Table::Row> rows,
                      const std::function<std::size_t(const Table::Row&)>& measure) {
    std::map<std::size_t, std::size_t> counts;
    for (const Table::Row& row : rows) ++counts[measure(row)];
    std::pair<std::size_t, std::size_t> best;
    for (const auto& [value, count] : counts) best = std::max(best, {count, value});
    return best.second;
}

Table::Table(Input& input, const Dialect* dialect) : input_(input) {
    std::string_view text = input.text();
    dialect_ = dialect != nullptr ? *dialect : detectDialect(input, text);
    takeSample(text);
    separateMarkedRows();
    input.clearPosition();
    if (sample_.empty()) input.fail("there are no rows, only comments or empty cells");
}

void Table::takeSample(std::string_view text) {
    RowSplitter splitter(text, dialect_);
    bool afterBlank = false;
    std::size_t cellCount = 0;
    while (!splitter.done() && sample_.size() < kSampleRows &&
           (cellCount < kSampleCells || sample_.size() < 4)) {
        if (const std::string_view comment = commentAhead(splitter); !comment.empty()) {
            if (sample_.empty()) comments_.push_back(comment);
            splitter.skipLine();
            continue;
        }
        const std::size_t offset = splitter.rest().data() - input_.text().data();
        input_.moveTo(offset);
        const Cells& cells = nextValidRow(splitter, input_);
        if (!cells.empty()) sample_.push_back({{cells.begin(), cells.end()}, offset, afterBlank});
        afterBlank = cells.empty();
        cellCount += cells.size();
    }
    sampleWhole_ = splitter.done();
}

bool Table::isMarkedComment(std::string_view firstCell, std::size_t width) const {
    return hasCommentMark(firstCell) && width != markedRowWidth_;
}

/// Takes out of the sample the rows such as `#tag` that are comments: all of them in a list of numbers, and
/// elsewhere those that do not fit the table.
void Table::separateMarkedRows() {
    const auto isMarked = [&](const Row& row) {
        return hasCommentMark(trim(input_.text().substr(row.offset)));
    };
    const auto numbered =
        std::ranges::count_if(sample_, [](const Row& row) { return parseNumber(row[0]).has_value(); });
    const auto unmarked = std::ssize(sample_) - std::ranges::count_if(sample_, isMarked);
    if (numbered * 2 <= unmarked || dialect_.separator == ',' || dialect_.separator == ';')
        markedRowWidth_ = commonest(sample_, [](const Row& row) { return row.cells.size(); });

    const auto isComment = [&](const Row& row) {
        return isMarked(row) && isMarkedComment(row[0], row.cells.size());
    };
    for (const Row& row : sample_) {
        if (!isComment(row)) break;
        std::string_view rest = input_.text().substr(row.offset);
        comments_.push_back(trim(takeLine(rest)));
    }
    std::ranges::sort(comments_, {}, [](std::string_view comment) { return comment.data(); });
    std::erase_if(sample_, isComment);
}

void Table::forEachRow(std::size_t first, const std::function<void(const Cells&)>& visit) const {
    if (first < sample_.size()) forEachRowBetween(sample_[first].offset, input_.text().size(), visit);
    input_.clearPosition();
}

std::size_t Table::forEachRowBetween(std::size_t begin, std::size_t end,
                                     const std::function<void(const Cells&)>& visit) const {
    const std::string_view text = input_.text();
    RowSplitter splitter(text.substr(begin), dialect_);
    while (splitter.rest().data() < text.data() + end) {
        const std::string_view start = splitter.rest();
        input_.moveTo(start);
        if (const std::string_view comment = commentAhead(splitter); !comment.empty()) {
            const bool mayBeRow =
                dialect_.separator != ' ' && comment.find(dialect_.separator) != comment.npos;
            mayBeRow ? input_.warnEach(kSkippedAsComments, comment)
                     : input_.noteEach("Comment lines among the rows, skipped");
            splitter.skipLine();
            continue;
        }
        const Cells& cells = nextValidRow(splitter, input_);
        if (cells.empty()) continue;
        if (hasCommentMark(cells[0]) && hasCommentMark(trim(start))) {
            if (isMarkedComment(cells[0], cells.size())) {
                input_.warnEach(kSkippedAsComments, cells[0]);
                continue;
            }
            input_.warnEach("Rows that begin with # or %, read as data", cells[0]);
        }
        visit(cells);
    }
    return splitter.rest().data() - text.data();
}

}  // namespace strata::io
