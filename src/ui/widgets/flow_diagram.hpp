#pragma once

#include "session/comparer.hpp"
#include "ui/ui_frame.hpp"

namespace strata {

/// A comparison's flow diagram. Pointing at a band or a bar lights its nodes in the scene, and a click
/// selects them. It does neither while the comparison is of an earlier graph.
void flowDiagram(UiFrame& frame, const ComparisonResult& comparison, Point size);

}  // namespace strata
