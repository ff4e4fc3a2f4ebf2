#pragma once

#include "app/export/export_view.hpp"

namespace strata {

/// Writes a flight through the bookmarks or, without any, once around the stack and down to the focus or the
/// best-connected node. Every frame has full detail, however long it takes. Throws Error or Cancelled.
void writeFilm(std::string_view ending, ExportSource source, const FilmSettings& settings,
               const Progress& progress, const Sink& sink);

}  // namespace strata
