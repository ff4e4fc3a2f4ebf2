#pragma once

#include "pipeline/files/open_file.hpp"

namespace strata {

/// Throws Error, with the file's name, if its options or those of a kept clustering cannot be read.
Options optionsOfDocument(const Document& document, const std::string& fileName);

/// Decides what to show of `opened.document` under the request's options, and what must be made again.
/// Corrections that this replaces are kept. Throws Error for an unknown kept clustering.
void startFromDocument(OpenedFile& opened, const OpenRequest& request, const Progress& progress);

}  // namespace strata
