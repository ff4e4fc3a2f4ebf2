#pragma once

#include "io/document/document.hpp"
#include "io/document/sections.hpp"

/// The optional sections that hold the user's names and the kept clusterings.
namespace strata::document_format {

void writeKeptSections(const Document& document, const Sink& sink);
/// The document must have its graph and hierarchy already. Throws Error if the sections do not fit them.
void readKeptSections(const Sections& sections, Document& document, const Progress& progress);

}  // namespace strata::document_format
