#pragma once

#include "io/document/document.hpp"

namespace strata::document_format {

/// Throws Error unless every index and size agrees with the graph and the tree. Needs no adjacency.
void validate(const Document& document);
void validateColumn(const Attribute& column, std::size_t rowCount);

}  // namespace strata::document_format
