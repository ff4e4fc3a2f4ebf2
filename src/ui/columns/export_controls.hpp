#pragma once

#include "pipeline/files/extract.hpp"
#include "ui/ui_frame.hpp"

namespace strata {

/// The part of the export dialog that says what is written: everything, the dive or the selection, and which
/// measures.
class ExportControls {
public:
    /// It starts with the selection or else the `pointed` item if `ofSelection`, and otherwise with what is
    /// shown.
    void open(const Session& session, bool ofSelection, Item pointed);
    void show(UiFrame& frame);
    [[nodiscard]] ExportChoices choices() const { return {{clustering_, scopes_[chosen_].items}, measures_}; }

private:
    struct Scope {
        std::string title;
        std::vector<Item> items;
    };

    std::shared_ptr<const Clustering> clustering_;
    std::vector<Scope> scopes_{Scope()};
    std::size_t chosen_ = 0;
    std::vector<std::string> measures_;
};

/// A list in which measures are ticked. Returns whether one was added, at the end of `chosen`.
bool measureList(UiFrame& frame, std::vector<std::string>& chosen, float width);

}  // namespace strata
