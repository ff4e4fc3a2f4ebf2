#pragma once

#include "graph/measures/measures.hpp"
#include "pipeline/snapshot.hpp"

// The columns and measures that options name.
namespace strata {

/// The value of color-by for the colours that the file gives, unless a column has that name.
inline constexpr std::string_view kFileColors = "file";
bool colorsByFile(const Options& options, const Graph& graph);

/// Null if there is no measure of that name, or an attribute hides it.
const NodeMeasure* measureNamed(const Graph& graph, std::string_view name);

/// Any column of the nodes, participation included. Not for the frame loop. Throws Error for an unknown name.
std::shared_ptr<const Column> nodeColumn(const Dataset& dataset, const Levels& levels, std::string_view name,
                                         const Progress& progress);
std::shared_ptr<const Column> nodeColumn(const Snapshot& snapshot, std::string_view name,
                                         const Progress& progress);

/// A column's values, with NaN for those that are missing. Codes such as 007 count as numbers here.
IdVector<NodeId, double> numbersOf(const Column& column, std::uint32_t nodeCount);
/// Whether that node column has such values. It computes no measure.
bool holdsNumbers(const Graph& graph, std::string_view name);

// These two judge an attribute by its first few values, so that a panel can call them in every frame.
ColumnType likelyTypeOf(const Attribute& attribute);
/// The cell's text, but a Unix time as a date.
std::string shownCell(const Attribute& attribute, std::size_t row);

/// Throws Error unless the columns for grouping, colour, size and position exist and are of the right type.
void checkColumnOptions(const Options& options, const Graph& graph);

/// Says in the report how the weights and positions are taken. Matrix Market files get `--negative size`.
void explainWeightsAndPositions(Options& options, Dataset& dataset, const Progress& progress);

}  // namespace strata
