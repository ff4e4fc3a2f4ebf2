#include <fmt/core.h>

#include "base/error.hpp"
#include "cluster/similarity/similarity.hpp"
#include "io/write/export.hpp"
#include "io/write/output.hpp"

namespace strata {

void writeSimilarityMatrix(const Graph& graph, const Sink& sink) {
    if (graph.nodeCount() > kMostSimilarityRows) {
        throw Error(fmt::format(
            "the similarity matrix of {} nodes would have {} million cells; the limit is {} nodes",
            graph.nodeCount(), std::uint64_t{graph.nodeCount()} * graph.nodeCount() / 1'000'000,
            kMostSimilarityRows));
    }
    std::string header = "id";
    for (const NodeId node : graph.nodes()) io::appendCsvCell(header += ',', graph.id(node));
    sink(header + '\n');
    const auto formatRow = [&](std::uint32_t row, std::string& text) {
        io::appendCsvCell(text, graph.id(NodeId(row)));
        for (const double similarity : similarityRow(graph.adjacency, row)) io::append(text, ',', similarity);
        text += '\n';
    };
    io::writeRows(graph.nodeCount(), sink, formatRow, 4);
}

}  // namespace strata
