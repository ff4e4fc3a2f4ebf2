#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "graph/graph.hpp"
#include "hierarchy/levels/levels.hpp"
#include "hierarchy/names/names.hpp"
#include "hierarchy/quality/stability.hpp"
#include "hierarchy/quality/verdict.hpp"
#include "layout/placement.hpp"
#include "platform/atomic_file.hpp"

namespace strata {

using ExportedOption = std::pair<std::string, std::variant<bool, std::int64_t, double, std::string>>;

/// The input of an export. Writers format on all cores and hold only a few blocks of text at a time.
struct Export {
    const Graph& graph;
    const Levels& levels;
    const Names& names;
    /// Null when there was no layout.
    const Placement* placement = nullptr;
    std::vector<ExportedOption> options;
    /// By level; may be empty.
    std::span<const JudgedLevel> evidence;
    /// Null unless it was measured.
    const Stability* stability = nullptr;
};

/// One row per node: id, label, level1 and up, x, y, then the file's attributes. No cell runs as a formula.
void writeCsv(const Export& what, const Sink& sink);
/// Every level with its entries, regions and summed edges.
void writeJson(const Export& what, const Sink& sink);
/// Both write the file's own nodes and edges, with the clusters as the attributes level1 and up.
void writeGraphml(const Export& what, const Sink& sink);
void writeGexf(const Export& what, const Sink& sink);

inline constexpr std::uint32_t kMostSimilarityRows = 10'000;

/// The similarity matrix as CSV. Throws Error, before writing, for more than `kMostSimilarityRows` nodes.
void writeSimilarityMatrix(const Graph& graph, const Sink& sink);

}  // namespace strata
