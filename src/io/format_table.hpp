#pragma once

#include <span>

#include "io/builder.hpp"

namespace strata::io {

/// A format that Strata reads. A new one is a file in formats/ and a row in format_table.cpp.
struct Format {
    /// As `--format` and the report call it.
    std::string_view name;
    /// With spaces between.
    std::string_view endings;
    /// Whether the text bears the format's signature. Null if it has none.
    bool (*recognises)(std::string_view text);
    /// Null for the kinds of table, which share one reader.
    void (*read)(Input& input, GraphBuilder& builder);
};

std::span<const Format> formats();

/// The format that the options name, else the one that the content shows, else the one of the file's ending.
/// Null for a table of a kind yet to be found out.
const Format* chooseFormat(const Input& input);

}  // namespace strata::io
