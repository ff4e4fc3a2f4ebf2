#pragma once

#include "app/export/export_view.hpp"

namespace strata {

/// Writes the whole stack, whatever the view or the dive, as a page with these node columns. Throws Error.
void writeWebPage(ExportSource source, const std::vector<std::string>& columns, const Sink& sink);

/// Tells the user what the source shows and its page cannot; empty if there is nothing.
std::string pageLimitNote(const ExportSource& source);

/// Those that a page has unless the user chooses.
std::vector<std::string> allColumnNames(const Graph& graph);

}  // namespace strata
