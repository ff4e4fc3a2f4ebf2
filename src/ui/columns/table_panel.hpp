#pragma once

#include "session/details/item_table.hpp"
#include "ui/ui_frame.hpp"

namespace strata {

/// The table of nodes or clusters under the picture. It draws only the rows in sight, and scrolls by whole
/// rows, because a float cannot hold the pixel offsets of a million.
class TablePanel {
public:
    explicit TablePanel(Wake wake) : worker_(std::move(wake)) {}

    /// Returns whether the user closed it.
    bool show(UiFrame& frame, const Box& box);
    /// Returns whether a result has arrived.
    bool poll() { return worker_.deliver(); }
    [[nodiscard]] bool busy() const { return worker_.busy(); }
    /// Lets go of the graph.
    void release();

private:
    void toolbar(UiFrame& frame);
    void refresh(const UiFrame& frame);
    void followPicture(const UiFrame& frame, int rowsInSight);
    void header(UiFrame& frame);
    void tableRow(UiFrame& frame, std::size_t row, float width);
    void clickRow(UiFrame& frame, std::size_t row);
    void rows(UiFrame& frame);
    void copy();
    /// Whether its items are those of the session's snapshot.
    [[nodiscard]] bool current(const UiFrame& frame) const;

    TableQuery query_{.measures = {"degree"}};
    bool onlySelection_ = false;
    TableQuery requested_;
    std::shared_ptr<const Snapshot> requestedOf_;
    std::shared_ptr<const ItemTable> table_;

    /// These follow the picture, and are worked out again when the table changes.
    const ItemTable* followed_ = nullptr;
    std::vector<Item> selection_;
    std::vector<bool> selectedRows_;
    Item focus_;
    std::vector<float> widths_;

    int firstRow_ = 0;
    std::size_t anchorRow_ = 0;
    std::string message_;
    Worker worker_;
};

}  // namespace strata
