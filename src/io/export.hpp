#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "graph/graph.hpp"
#include "hierarchy/levels.hpp"
#include "hierarchy/names.hpp"
#include "io/atomic_file.hpp"
#include "layout/placement.hpp"

namespace strata {

using ExportedOption = std::pair<std::string, std::variant<bool, std::int64_t, double, std::string>>;

struct Export {
    const Graph& graph;
    const Levels& levels;
    const Names& names;
    /// Null when there was no layout.
    const Placement* placement = nullptr;
    std::vector<ExportedOption> options;
};

void writeCsv(const Export& what, const Sink& sink);
void writeJson(const Export& what, const Sink& sink);
void writeGraphml(const Export& what, const Sink& sink);
void writeGexf(const Export& what, const Sink& sink);

/// The similarity matrix as CSV. Throws Error, before writing, if it would be absurdly large.
void writeSimilarityMatrix(const Graph& graph, const Sink& sink);

}  // namespace strata
