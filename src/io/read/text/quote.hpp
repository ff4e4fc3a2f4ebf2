#pragma once

#include <span>
#include <string>
#include <string_view>

/// How messages show what a file holds.
namespace strata::io {

/// Valid UTF-8 on one line, without control codes.
std::string printable(std::string_view text);
/// A file's text as a message shows it: printable, short and in quotes.
std::string quote(std::string_view text);
/// The first few texts, quoted and separated by commas.
std::string quoteAll(std::span<const std::string> texts);

}  // namespace strata::io
