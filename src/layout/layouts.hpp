#pragma once

#include <map>
#include <memory>

#include "cluster/embedding/embedding.hpp"
#include "layout/layout.hpp"

namespace strata {

std::unique_ptr<Layout> nestedLayout(LayoutInput input);
std::unique_ptr<Layout> circularLayout(LayoutInput input);
std::unique_ptr<Layout> enclosureLayout(LayoutInput input);
/// By distance from the tree's focus, or else from the node of highest degree (Boutin and Hascoët, 2004). The
/// top level's entries lie in the columns or on the circles of `guides`, and a spanning tree of them is drawn
/// without crossings. Near-linear.
std::unique_ptr<Layout> outlineLayout(LayoutInput input);
/// Where the components go: where the embedding has them, or with the others of their top cluster.
enum class Packing { AsEmbedded, ByCluster };
/// Each component as it is embedded, with hulls as regions and with twins apart in `spread`.
std::unique_ptr<Layout> mdsLayout(LayoutInput input, std::shared_ptr<const Embedding> embedding,
                                  Packing packing);

/// One free force layout of the whole graph, for meshes and roads: multilevel, with Barnes-Hut forces, in
/// O(n log n + edges). Components are packed side by side, and regions are hulls. A `previous` picture at
/// rest is kept, so pass none after a change of seed or weights; any other only turns the new one its way.
std::unique_ptr<Layout> springLayout(LayoutInput input);

/// Nodes that the user holds in place.
using Pins = std::map<NodeId, Point>;

/// Goes on from a settled spring layout in `input.previous`: the pinned nodes stay and the rest follows.
/// The scale is kept, and only some thousands of nodes around the pins move. The first step is quick enough
/// for every move of the mouse; given the placement that is `shown`, it redoes only those nodes' hulls.
std::unique_ptr<Layout> pinnedSpringLayout(LayoutInput input, Pins pins, const Placement* shown = nullptr);

}  // namespace strata
