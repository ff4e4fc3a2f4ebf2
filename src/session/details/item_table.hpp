#pragma once

#include "pipeline/snapshot.hpp"

namespace strata {

struct TableQuery {
    /// Level 0 lists the nodes.
    LevelId level{0};
    /// Only what lies in or holds one of these; everything if there are none.
    std::vector<Item> within;
    std::vector<std::string> measures;
    /// A column's name; empty for the order of the file, or of the tree.
    std::string sortBy;
    bool descending = false;

    bool operator==(const TableQuery&) const = default;
};

/// The nodes, or the entries of one level, as sorted rows of typed cells. An entry has the mean of its
/// members' numbers, and the commonest of their texts. Building it takes time in proportion to the graph;
/// reading a cell does not.
class ItemTable {
public:
    ItemTable(std::shared_ptr<const Snapshot> snapshot, const TableQuery& query, const Progress& progress);

    [[nodiscard]] const Snapshot& snapshot() const { return *snapshot_; }
    [[nodiscard]] std::span<const std::shared_ptr<const Column>> columns() const { return columns_; }
    [[nodiscard]] std::size_t rowCount() const { return order_.size(); }
    [[nodiscard]] Item itemAt(std::size_t row) const { return items_[order_[row]]; }
    [[nodiscard]] std::string cell(std::size_t row, std::size_t column) const {
        return columns_[column]->shown(order_[row]);
    }
    /// The row that is or holds the item, if there is one.
    [[nodiscard]] std::optional<std::size_t> rowOf(Item item) const;
    /// The rows that lie in or hold any of the items.
    [[nodiscard]] std::vector<bool> rowsTouching(std::span<const Item> items) const;

    /// A header and the chosen rows, with tabs between the cells, for a spreadsheet. Numbers have all their
    /// digits, and no cell runs as a formula.
    [[nodiscard]] std::string spreadsheetText(const std::vector<bool>& rows) const;

private:
    /// For each of `items_`, whether it shares a node with any of the items.
    [[nodiscard]] std::vector<bool> touched(std::span<const Item> items) const;
    void addNodeColumns(const TableQuery& query, const Progress& progress);
    void summariseByEntry(LevelId level, const Progress& progress);
    void sort(const TableQuery& query, const Progress& progress);

    std::shared_ptr<const Snapshot> snapshot_;
    /// In the order of the columns' own rows.
    std::vector<Item> items_;
    /// The place in `items_` of what holds each node.
    IdVector<NodeId, std::uint32_t> holders_;
    std::vector<std::shared_ptr<const Column>> columns_;
    /// From a row of the table to a place in `items_`, and back.
    std::vector<std::uint32_t> order_;
    std::vector<std::uint32_t> rows_;
};

}  // namespace strata
