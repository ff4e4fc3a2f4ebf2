#pragma once

#include "ui/ui_frame.hpp"

namespace strata {

/// The first rows of a table, whose columns the user can reassign before it is read.
class TableDialog {
public:
    void show(UiFrame& frame);

private:
    void sheetChoice(UiFrame& frame);
    void encodingChoice(UiFrame& frame);
    void rows(UiFrame& frame);

    std::shared_ptr<const PendingTable> table_;
    std::vector<std::string> sheets_;
    int source_ = -1;
    int target_ = -1;
    int weight_ = -1;
    /// What the user has ticked, if anything.
    std::optional<bool> bipartite_;
};

class RenameDialog {
public:
    void open(const Snapshot& snapshot, Item cluster);
    void show(UiFrame& frame);

private:
    bool open_ = false;
    std::shared_ptr<const Clustering> clustering_;
    Item cluster_;
    std::string name_;
};

void unsavedDialog(UiFrame& frame, bool open);
void changedOnDiskDialog(UiFrame& frame);
void recoveryDialog(UiFrame& frame);

}  // namespace strata
