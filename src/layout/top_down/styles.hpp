#pragma once

#include "layout/top_down/top_down.hpp"

namespace strata::division {

/// A style refers to the hierarchy, which must outlive it.
Style nestedStyle(const Hierarchy& hierarchy, const LayoutOptions& options);
Style circularStyle(const Hierarchy& hierarchy, const LayoutOptions& options);
/// For the inside of the outline layout's meta-nodes.
Style outlineStyle(const Hierarchy& hierarchy, const LayoutOptions& options);
/// `nodeWeights` is empty for 1 each.
Style enclosureStyle(const Hierarchy& hierarchy, const LayoutOptions& options,
                     const IdVector<NodeId, float>& nodeWeights);

}  // namespace strata::division
