#pragma once

#include <functional>

#include "io/read/table/row_splitter.hpp"
#include "io/read/text/input.hpp"

namespace strata::io {

/// Delimited text, with its dialect worked out and its first rows at hand for judging what it holds.
class Table {
public:
    struct Row {
        std::vector<std::string> cells;
        /// Where it begins in the Input's text.
        std::size_t offset = 0;
        bool afterBlank = false;

        [[nodiscard]] std::string_view operator[](std::size_t column) const {
            return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
        }
        [[nodiscard]] std::size_t filled() const;
    };

    /// Fails if there are no rows. Without a dialect, it is detected.
    explicit Table(Input& input, const Dialect* dialect = nullptr);

    [[nodiscard]] Input& input() const { return input_; }
    [[nodiscard]] const Dialect& dialect() const { return dialect_; }
    /// The first rows that are neither blank nor comments, and whether those are all.
    [[nodiscard]] std::span<const Row> sample() const { return sample_; }
    [[nodiscard]] bool isSampleWhole() const { return sampleWhole_; }
    /// The comment lines above the first row.
    [[nodiscard]] std::span<const std::string_view> comments() const { return comments_; }

    /// Visits the rows from `sample()[first]` to the end of the text, and moves the Input along.
    void forEachRow(std::size_t first, const std::function<void(const Cells&)>& visit) const;

    /// The same for the rows that begin from the offset `begin` up to `end`. Returns where the next one
    /// begins.
    std::size_t forEachRowBetween(std::size_t begin, std::size_t end,
                                  const std::function<void(const Cells&)>& visit) const;

private:
    void takeSample(std::string_view text);
    void separateMarkedRows();
    [[nodiscard]] bool isMarkedComment(std::string_view firstCell, std::size_t width) const;

    Input& input_;
    Dialect dialect_;
    std::vector<Row> sample_;
    bool sampleWhole_ = false;
    std::vector<std::string_view> comments_;
    /// A row that begins like `#tag` is data if it has this many cells. Zero where ids are numbers.
    std::size_t markedRowWidth_ = 0;
};

/// The count that `measure` gives most often; of equally common ones, the largest.
std::size_t commonest(std::span<const Table::Row> rows,
                      const std::function<std::size_t(const Table::Row&)>& measure);

}  // namespace strata::io
