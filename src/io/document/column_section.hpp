#pragma once

#include "graph/graph.hpp"
#include "io/document/sections.hpp"

/// The optional section for what a file says beyond its cells: declared types, the weights' name, and its own
/// positions and colours.
namespace strata::document_format {

/// Does nothing if there is no such section. The graph must have its nodes and attributes already.
void readColumnSection(const Sections& sections, Graph& graph, const Progress& progress);
void writeColumnSection(const Graph& graph, const Sink& sink);

}  // namespace strata::document_format
