#pragma once

#include "ui/ui_frame.hpp"

namespace strata {

/// The clusterings that the document keeps.
class KeptPanel {
public:
    void show(UiFrame& frame);

private:
    void entryButtons(UiFrame& frame, const KeptEntry& entry);

    std::string newName_;
    /// The entry whose buttons show, and the name being typed for it, if any.
    std::string chosen_;
    std::optional<std::string> typedName_;
};

}  // namespace strata
