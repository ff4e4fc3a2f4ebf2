#pragma once

#include "pipeline/files/write_file.hpp"

namespace strata {

/// Some nodes and clusters, with the clustering that they belong to.
struct GraphPart {
    std::shared_ptr<const Clustering> clustering;
    std::vector<Item> items;
};

/// What to change in an export.
struct ExportChoices {
    /// Only these, with the edges among them; everything if there are none.
    GraphPart part;
    /// Further columns. Their values are those of the whole snapshot.
    std::vector<std::string> measures;
};

/// Throws Error unless each name is a measure's.
void checkMeasureNames(std::span<const std::string> names);

/// As `writeData`. In a part, nodes keep their clusters and positions; as ".strata" it is a new document of
/// that part alone, laid out again. Documents get no measures.
void writeChosen(std::string_view ending, const Snapshot& snapshot, const Document& document,
                 const ExportChoices& choices, const Sink& sink, const Progress& progress = {});

}  // namespace strata
