#include "graph/measures/measures.hpp"

#include <algorithm>
#include <numeric>

#include "base/text_format.hpp"
#include "graph/measures/centrality.hpp"
#include "graph/measures/cohesion.hpp"
#include "graph/traversal.hpp"

namespace strata {
namespace {

std::vector<double> degreesOf(const Adjacency& graph) {
    std::vector<double> degrees(graph.vertexCount());
    for (Vertex v = 0; v < degrees.size(); ++v) degrees[v] = graph.degree(v);
    return degrees;
}

Adjacency incomingAdjacency(const Graph& graph) {
    EdgeList reversed = graph.edges;
    reversed.update([](Edge& edge) { std::swap(edge.source, edge.target); });
    return outgoingAdjacency(graph.nodeCount(), reversed);
}

std::vector<double> inDegrees(const Graph& graph, const Progress& /*progress*/) {
    return graph.directed ? degreesOf(incomingAdjacency(graph)) : degreesOf(graph.adjacency);
}

std::vector<double> outDegrees(const Graph& graph, const Progress& /*progress*/) {
    return graph.directed ? degreesOf(outgoingAdjacency(graph.nodeCount(), graph.edges))
                          : degreesOf(graph.adjacency);
}

std::vector<double> strengths(const Graph& graph, const Progress& /*progress*/) {
    std::vector<double> sums(graph.nodeCount());
    for (const Edge& edge : graph.edges) {
        if (edge.source == edge.target) continue;
        sums[edge.source.index] += edge.weight;
        sums[edge.target.index] += edge.weight;
    }
    return sums;
}

std::vector<double> pageRanksOf(const Graph& graph, const Progress& progress) {
    return graph.directed ? pageRank(incomingAdjacency(graph), false, progress)
                          : pageRank(graph.adjacency, true, progress);
}

std::vector<double> componentRanks(const Graph& graph, const Progress& /*progress*/) {
    const Partition components = connectedComponents(graph.adjacency);
    const PartMembers members(components);
    std::vector<std::uint32_t> bySize(components.partCount);
    std::iota(bySize.begin(), bySize.end(), 0);
    std::ranges::stable_sort(bySize, std::greater(),
                             [&](std::uint32_t part) { return members[part].size(); });
    std::vector<double> ranks(graph.nodeCount());
    for (std::uint32_t rank = 0; rank < bySize.size(); ++rank) {
        for (const Vertex v : members[bySize[rank]]) ranks[v] = rank + 1;
    }
    return ranks;
}

std::string samplingCaveat(const Graph& graph) {
    const std::uint32_t sources = betweennessSources(graph.adjacency);
    return sources == graph.nodeCount() ? "" : "estimated from a sample of " + counted(sources, "node");
}

}  // namespace

std::span<const NodeMeasure> measureTable() {
    using enum ColumnType;
    // clang-format off
    static const std::vector<NodeMeasure> table{
        {"degree", "number of neighbours", Whole,
         [](const Graph& graph, const Progress&) { return degreesOf(graph.adjacency); }},
        {"in_degree", "neighbours that point here", Whole, inDegrees},
        {"out_degree", "neighbours pointed to", Whole, outDegrees},
        {"strength", "sum of the edges' weights", Number, strengths},
        {"pagerank", "linked from important nodes", Number, pageRanksOf},
        {"betweenness", "shortest paths through it", Number,
         [](const Graph& graph, const Progress& progress) {
             return betweenness(graph.adjacency, betweennessSources(graph.adjacency), progress);
         }, samplingCaveat},
        {"core", "depth in the dense core", Whole,
         [](const Graph& graph, const Progress& progress) { return coreNumbers(graph.adjacency, progress); }},
        {"clustering", "how linked its neighbours are", Number,
         [](const Graph& graph, const Progress& progress) { return localClustering(graph.adjacency, progress); }},
        {"participation", "bridges between clusters", Number},
        {"component", "1 is the largest", Whole, componentRanks}};
    // clang-format on
    return table;
}

const NodeMeasure* findMeasure(std::string_view name) {
    const auto found = std::ranges::find(measureTable(), name, &NodeMeasure::name);
    return found == measureTable().end() ? nullptr : &*found;
}

Column measureColumn(const NodeMeasure& measure, const Graph& graph, const Progress& progress) {
    Column column{std::string(measure.name), measure.type};
    column.numbers = measure.compute(graph, progress);
    if (measure.caveat != nullptr) column.caveat = measure.caveat(graph);
    return column;
}

}  // namespace strata
