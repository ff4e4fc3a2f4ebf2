#pragma once

#include "ui/ui_frame.hpp"

namespace strata {

/// The part of the export dialog in which the user chooses the columns of a web page.
class PageColumns {
public:
    void show(UiFrame& frame);
    [[nodiscard]] std::vector<std::string> chosen(const Graph& graph) const;

private:
    std::set<std::string> leftOut_;
};

}  // namespace strata
