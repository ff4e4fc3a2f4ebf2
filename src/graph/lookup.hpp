#pragma once

#include "graph/graph.hpp"

namespace strata {

// The nodes and attributes that options and scripts name.

/// The node with that id, else that label, else that last part of a label. Throws Error, naming the nearest
/// matches.
NodeId findNode(const Graph& graph, std::string_view name);

/// The names in a list of attributes with commas between. A comma that is part of an attribute's name stays.
std::vector<std::string> attributeList(const Graph& graph, std::string_view list);

/// Throws Error, listing the attributes, if there is none of that name.
const Attribute& requireAttribute(const Graph& graph, std::string_view name);

}  // namespace strata
