#pragma once

#include "layout/top_down/top_down.hpp"

namespace strata::division {

/// The strategies of the layouts that divide regions, which other layouts and the repair after an edit reuse.
/// Each refers to the levels, which must outlive it.
Strategy nestedStrategy(const Levels& levels, const LayoutOptions& options);
Strategy circularStrategy(const Levels& levels, const LayoutOptions& options);
/// `nodeWeights` is empty for 1 each.
Strategy enclosureStrategy(const Levels& levels, const LayoutOptions& options,
                           const IdVector<NodeId, float>& nodeWeights);

}  // namespace strata::division
