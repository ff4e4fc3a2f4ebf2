#pragma once

#include "io/document/document.hpp"

namespace strata::document_format {

/// Throws Error unless every index and size agrees with the graph and the tree. Needs no adjacency.
void validate(const Document& document);
void validateColumn(const Attribute& column, std::size_t rowCount);
/// The part of that which is about one clustering. `placement` may be null.
void validateClustering(const Hierarchy& hierarchy, std::uint32_t nodeCount, const Placement* placement,
                        const Hues& hues);
/// Throws Error, saying that the document is damaged, unless the tables make a tree.
Hierarchy checkedHierarchy(Tree tree);

}  // namespace strata::document_format
