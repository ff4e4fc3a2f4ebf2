#pragma once

#include "ui/ui_frame.hpp"

namespace strata {

/// The list of bookmarks. A click flies to one, and shows its name and note for editing.
class BookmarksPanel {
public:
    void show(UiFrame& frame);

private:
    void editor(UiFrame& frame, const Bookmark& bookmark);

    std::string newName_;
    std::string chosen_;
    std::string typedName_;
    std::string typedNote_;
    bool typing_ = false;
};

}  // namespace strata
