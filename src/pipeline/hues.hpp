#pragma once

#include "pipeline/snapshot.hpp"

namespace strata {

inline constexpr std::uint8_t kHueCount = 12;

/// True for the root, and for a cluster that holds so much of the graph that its parts should differ in hue.
/// In a dive, `whole` is the cluster that takes the place of the graph.
bool childrenTakeOwnHues(const Hierarchy& hierarchy, ClusterId cluster, ClusterId whole = {});

/// Gives each top cluster a hue that the regions around it lack, and hands it down to the clusters below. A
/// cluster keeps the hue that most of its members had in `previous`, which may be null. An outline tree is
/// coloured by branch.
Hues assignHues(const Graph& graph, const Levels& levels, const Placement& placement,
                const Snapshot* previous);

/// The snapshot's hues, with new ones for the children of those `containers` that are such only in a dive.
Hues huesInDive(const Snapshot& snapshot, const IdVector<ClusterId, bool>& containers);

}  // namespace strata
