#pragma once

#include "io/read/table/header.hpp"

namespace strata::io {

/// What a column is for, as far as its name and its first cells show.
enum class ColumnRole {
    /// It may hold an end of the edges.
    Candidate,
    Empty,
    RowId,
    /// Dates, times, or the bounds of a range.
    Time,
    /// Numbers that measure something.
    Measure,
    /// The kind of an edge, or a remark on it.
    Relation,
    /// Named "source", but for where a row's information came from.
    Provenance
};

struct ColumnProfile {
    /// The column's number in the table, from 0.
    std::size_t index = 0;
    /// Without words if the file gives the column no name.
    ColumnName name;
    ColumnRole role = ColumnRole::Candidate;
    /// The role rests on the cells alone, and they could mean something else.
    bool roleIsGuess = false;

    /// How many cells hold a value, and the distinct values as sorted codes that all columns share.
    std::size_t filled = 0;
    std::vector<std::uint32_t> values;
    /// Most values are numbers; some are not whole; they never fall from one row to the next.
    bool numeric = false;
    bool fractional = false;
    bool rising = true;
    /// Most are written as dates or times; all could be Unix times, years, or dates such as 20240501.
    bool dates = false;
    bool timeNumbers = false;

    [[nodiscard]] bool isCandidate() const { return role == ColumnRole::Candidate; }
    [[nodiscard]] bool isUnique() const { return values.size() == filled; }
    [[nodiscard]] bool hasFewValues() const { return values.size() <= 30 && values.size() * 2 <= filled + 1; }
};

/// How two columns' values overlap.
struct Overlap {
    std::size_t shared = 0;
    std::size_t together = 0;

    Overlap(const ColumnProfile& one, const ColumnProfile& other);
    [[nodiscard]] double jaccard() const {
        return shared == 0 ? 0 : static_cast<double>(shared) / static_cast<double>(together);
    }
};

/// The columns of a table's sample, in order. Of a very wide table it leaves out the later ones, unless a
/// name or a flag says that they may be ends.
class TableProfile {
public:
    TableProfile(const Table& table, const Header& header);

    [[nodiscard]] std::span<const Table::Row> rows() const { return rows_; }
    [[nodiscard]] std::span<const ColumnProfile> columns() const { return columns_; }
    /// Null for a column that was left out.
    [[nodiscard]] const ColumnProfile* find(std::size_t index) const;
    /// Whether two columns hold the same value in most rows.
    [[nodiscard]] bool areCopies(const ColumnProfile& one, const ColumnProfile& other) const;
    /// Whether two columns name things of one set. Numbers overlap by chance, so more of them must.
    [[nodiscard]] bool shareVocabulary(const ColumnProfile& one, const ColumnProfile& other) const;

private:
    void markRowIds(const Header& header);
    void markTimes();
    void markRelations();
    void markProvenance();

    std::span<const Table::Row> rows_;
    std::vector<ColumnProfile> columns_;
};

/// Calls `visit` for each item of a cell such as `a; b` or `['a', 'b']`.
void forEachItem(std::string_view cell, std::string_view separator,
                 const std::function<void(std::string_view)>& visit);

}  // namespace strata::io
