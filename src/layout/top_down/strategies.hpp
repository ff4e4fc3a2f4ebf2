#pragma once

#include "layout/top_down/top_down.hpp"

namespace strata::division {

/// The strategies of the layouts that divide regions, which other layouts and the repair after an edit reuse.
/// Each refers to the hierarchy, which must outlive it.
Strategy nestedStrategy(const Hierarchy& hierarchy, const LayoutOptions& options);
Strategy circularStrategy(const Hierarchy& hierarchy, const LayoutOptions& options);
/// `nodeWeights` is empty for 1 each.
Strategy enclosureStrategy(const Hierarchy& hierarchy, const LayoutOptions& options,
                           const IdVector<NodeId, float>& nodeWeights);

}  // namespace strata::division
