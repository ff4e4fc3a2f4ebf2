#pragma once

#include "ui/panels/panels.hpp"

namespace strata {

/// One row of the table of tabs.
struct SideTab {
    const char* title;
    /// A panel that remembers something keeps it in this function.
    std::function<void(UiFrame&)> show;
};

/// The first four have a button each. The others are in a list beside those, and in the View menu.
std::vector<SideTab> sideTabs();

/// The panel at the left: the graph's name, the search box and the tabs.
class SidePanel {
public:
    void show(UiFrame& frame, const Box& box);
    void openTab(std::string_view title);
    void startSearch() { search_.takeKeyboard(); }

private:
    void tabBar(UiFrame& frame);

    std::vector<SideTab> tabs_ = sideTabs();
    /// The graph that the tabs were made for.
    std::weak_ptr<const Dataset> opened_;
    std::size_t chosen_ = 0;
    SearchBox search_;
};

}  // namespace strata
