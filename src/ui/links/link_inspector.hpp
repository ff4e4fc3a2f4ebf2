#pragma once

#include "ui/ui_frame.hpp"

namespace strata {

/// The inspector for the selected link: its totals, the members that carry it, and the file's edges.
void linkInspector(UiFrame& frame, const Box& box);
/// Names the ends of the link under the pointer.
void linkTooltip(UiFrame& frame, ItemLink link);

/// The shortest path from the focus, by name: in the inspector, or in one line for a tooltip. Nothing if no
/// path is asked for.
void pathSection(UiFrame& frame);
std::string pathSummary(const UiFrame& frame);

/// As in "12", "3.5k" and "1.2M".
std::string weightText(double weight);

}  // namespace strata
