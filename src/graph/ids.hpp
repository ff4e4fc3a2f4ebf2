#pragma once

#include "base/id.hpp"

namespace strata {

/// A node of the graph, numbered in the order that the file first names it.
using NodeId = Id<struct NodeTag>;
using ClusterId = Id<struct ClusterTag>;
/// A level of the hierarchy. Level 0 is the graph's nodes.
using LevelId = Id<struct LevelTag>;

}  // namespace strata
