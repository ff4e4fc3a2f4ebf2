#pragma once

#include "scene/flight/stack_shape.hpp"

namespace strata {

/// The viewpoint that shows a node with its neighbours, or a cluster with its region and the marks around it,
/// on the plane that best stands for it. Nothing if the item is out of view. With `other`, it shows those
/// two.
std::optional<Viewpoint> framingOf(const StackShape& shape, Item item, float yaw, Item other = {});

}  // namespace strata
