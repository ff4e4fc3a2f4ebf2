#pragma once

#include "layout/repair.hpp"

namespace strata::spring {

/// Auber and Jourdan's (2005) remedies for a new group whose hull encloses other nodes. With `Scale` its
/// members shrink into the largest free disc around one of them. With `Push` they come together at the
/// density of the picture, and the nodes around them move outwards. Hulls are fitted again. O(nodes).
void makeRoomForGroup(const Hierarchy& hierarchy, ClusterId group, Overlap overlap, Placement& placement);

}  // namespace strata::spring
