#pragma once

#include "geometry/fit.hpp"
#include "graph/components.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// A disc for each of one or more components, with an area that grows with its size, all within the disc of
/// radius 1. The components that one top cluster holds are packed together, or its hull would span the map.
/// O(nodes + components log components).
std::vector<ComponentDisc> discsOf(std::span<const Component> components, const Hierarchy& hierarchy);

}  // namespace strata
