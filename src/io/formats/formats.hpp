#pragma once

#include "io/builder.hpp"

/// One reader for each format that is not a table. Each gets decoded text, and fills the builder or fails.
namespace strata::io {

void readGml(Input& input, GraphBuilder& builder);

}  // namespace strata::io
