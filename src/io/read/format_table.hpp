#pragma once

#include <span>

#include "io/read/build/builder.hpp"

namespace strata::io {

class Prescan;
class LimitScanner;
class Table;

/// A format that Strata reads. A new one is a file in formats/ and a row in
/// format_table.cpp.
struct Format {
    /// As `--format` and the report call it.
    std::string_view name;
    /// File name endings, separated by spaces.
    std::string_view endings;
    /// Whether the text has the format's signature. Null if it has none.
    bool (*recognises)(std::string_view text) = nullptr;
    /// Null for the kinds of table, which share one reader.
    void (*read)(Input& input, GraphBuilder& builder) = nullptr;
    /// Counts a very large file's nodes and edges before it is read. Optional.
    void (*count)(Prescan& prescan) = nullptr;
    /// Checks a large file's nesting depth before it is read. Null if the format does not nest.
    void (*scanNesting)(LimitScanner& scan) = nullptr;
};

std::span<const Format> formats();

/// The format that the options name, else the one that the content shows, else the one of the file's ending.
/// Null for a table whose kind is still unknown.
const Format* chooseFormat(const Input& input);

/// The name of a table's format. Naming a column says that the table lists edges.
std::string_view kindOfTable(const Table& table, const Format* format);

}  // namespace strata::io
