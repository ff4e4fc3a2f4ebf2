#pragma once

#include <optional>

#include "graph/graph.hpp"

namespace strata {

// The nodes and attributes that options and scripts name.

/// The node with that id, else that label, else that last part of a label. Throws Error, naming the nearest
/// matches.
NodeId findNode(const Graph& graph, std::string_view name);

/// Throws Error, listing the attributes, if there is none of that name.
const Attribute& requireAttribute(const Graph& graph, std::string_view name);

/// Each node's value of a numeric attribute or of "degree"; NaN where it has none. Nothing for any other
/// name.
std::optional<IdVector<NodeId, double>> numericValues(const Graph& graph, std::string_view name);

}  // namespace strata
