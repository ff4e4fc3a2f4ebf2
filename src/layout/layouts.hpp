#pragma once

#include <map>
#include <memory>

#include "cluster/embedding.hpp"
#include "layout/layout.hpp"

namespace strata {

std::unique_ptr<Layout> nestedLayout(LayoutInput input);
std::unique_ptr<Layout> circularLayout(LayoutInput input);
std::unique_ptr<Layout> enclosureLayout(LayoutInput input);
/// Radial, around the tree's focus or else the node of highest degree.
std::unique_ptr<Layout> outlineLayout(LayoutInput input);
std::unique_ptr<Layout> mdsLayout(LayoutInput input, std::shared_ptr<const Embedding> embedding);
std::unique_ptr<Layout> springLayout(LayoutInput input);

/// Nodes that the user holds in place.
using Pins = std::map<NodeId, Point>;

/// Goes on from a settled spring layout in `input.previous`: the pinned nodes stay and the rest follows.
std::unique_ptr<Layout> pinnedSpringLayout(LayoutInput input, Pins pins);

}  // namespace strata
