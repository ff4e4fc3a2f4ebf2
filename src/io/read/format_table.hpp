#pragma once

#include <span>

#include "io/read/build/builder.hpp"

namespace strata::io {

class Prescan;
class Skim;
class Table;

/// A format that Strata reads. A new one is a file in formats/, a counter in prescan/ and a row in
/// format_table.cpp.
struct Format {
    /// As `--format` and the report call it.
    std::string_view name;
    /// With spaces between.
    std::string_view endings;
    /// Whether the text bears the format's signature. Null if it has none.
    bool (*recognises)(std::string_view text);
    /// Null for the kinds of table, which share one reader.
    void (*read)(Input& input, GraphBuilder& builder);
    /// Counts a very large file before it is read. Null where `read` is.
    void (*count)(Prescan& prescan);
    /// Follows a large file's nesting before it is read. Null if it has none.
    void (*follow)(Skim& skim) = nullptr;
};

std::span<const Format> formats();

/// The format that the options name, else the one that the content shows, else the one of the file's ending.
/// Null for a table of a kind yet to be found out.
const Format* chooseFormat(const Input& input);

/// The name of a table's format. Naming a column says that the table lists edges.
std::string_view kindOfTable(const Table& table, const Format* format);

}  // namespace strata::io
