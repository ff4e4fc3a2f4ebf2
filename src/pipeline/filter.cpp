#include "pipeline/filter.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "graph/filter/evaluate.hpp"
#include "pipeline/columns.hpp"

namespace strata {
namespace {

/// Gives the work one of the two filters, and names that filter in any Error.
auto withFilter(const Options& options, RowKind rows, auto&& work) {
    try {
        return work(parseExpression(rows == RowKind::Nodes ? options.filter : options.edgeFilter));
    } catch (const Error& error) {
        throw Error(fmt::format("{}, {}", rows == RowKind::Nodes ? "filter" : "edge-filter", error.what()));
    }
}

/// Some cells from all over a column that would take more than a frame to type. Null for any other column.
std::shared_ptr<const Column> sampleOfLargeColumn(const Dataset& whole, RowKind rows, std::string_view name) {
    constexpr std::size_t kMostTyped = 50'000;
    constexpr std::size_t kSampled = 1000;
    const Graph& graph = *whole.graph;
    const bool ofNodes = rows == RowKind::Nodes;
    const std::string known = requireColumn(graph, rows, name);
    const Attribute* attribute = findAttribute(ofNodes ? graph.nodeAttributes : graph.edgeAttributes, known);
    const bool namesNodes =
        ofNodes ? known == "id" || known == "label" : known == "source" || known == "target";
    const std::size_t count = attribute != nullptr ? attribute->values.size()
                              : namesNodes         ? graph.nodeCount()
                                                   : 0;
    if (count <= kMostTyped || known == "weight" || whole.columns().ready(rows, known)) return nullptr;

    const auto cells = std::make_shared<Attribute>(Attribute{known});
    if (attribute != nullptr) cells->declared = attribute->declared;
    for (std::size_t row = 0; row < kSampled; ++row) {
        const auto at = static_cast<std::uint32_t>(row * (count - 1) / (kSampled - 1));
        cells->set(row, attribute != nullptr ? attribute->values[at]
                        : known == "label"   ? graph.label(NodeId(at))
                                             : graph.id(NodeId(at)));
    }
    return std::make_shared<const Column>(typedColumn(cells, kSampled));
}

}  // namespace

void checkFilterNames(const Options& options, const Graph& graph) {
    for (const RowKind rows : {RowKind::Nodes, RowKind::Edges})
        withFilter(options, rows, [&](const Expression& filter) { checkNames(filter, graph, rows); });
}

void checkFilters(const Options& options, const Dataset& whole) {
    checkFilterNames(options, *whole.graph);
    for (const RowKind rows : {RowKind::Nodes, RowKind::Edges}) {
        const auto check = [&](bool bySample) {
            const auto typeOnly = [&](std::string_view name) -> std::shared_ptr<const Column> {
                const NodeMeasure* measure =
                    rows == RowKind::Nodes ? measureNamed(*whole.graph, name) : nullptr;
                if (measure != nullptr && measure->compute != nullptr)
                    return std::make_shared<const Column>(Column{std::string(measure->name), measure->type});
                const auto sample = bySample ? sampleOfLargeColumn(whole, rows, name) : nullptr;
                return sample ? sample : whole.columns().get(rows, name, {});
            };
            withFilter(options, rows, [&](const Expression& filter) { checkValues(filter, typeOnly); });
        };
        try {
            check(true);
        } catch (const Error&) {
            // Only the whole column can justify a refusal.
            check(false);
        }
    }
}

std::shared_ptr<Dataset> filteredDataset(const std::shared_ptr<const Dataset>& whole, const Options& options,
                                         const Progress& progress) {
    const auto passing = [&](RowKind rows) {
        const auto columns = [&](std::string_view name) {
            return whole->columns().get(rows, name, progress);
        };
        return withFilter(options, rows, [&](const Expression& filter) {
            return evaluate(filter, *whole->graph, rows, columns, progress);
        });
    };
    const RowMask nodes = passing(RowKind::Nodes);
    const auto graph = std::make_shared<const Graph>(subgraph(*whole->graph, nodes, passing(RowKind::Edges)));
    auto part = std::make_shared<Dataset>(
        Dataset{whole->name, whole->path, graph, whole->report, whole->readOptions});
    part->report.loops =
        std::ranges::count_if(graph->edges, [](const Edge& edge) { return edge.source == edge.target; });
    part->report.repeated = graph->edges.size() - part->report.loops - graph->adjacency.edgeCount();
    part->unfiltered = whole;
    part->filteredIds = graph->nodeCount() == whole->graph->nodeCount()
                            ? idsOf(whole->graph)
                            : std::make_shared<const StringTable>(graph->ids);
    return part;
}

std::string filterSummary(const Dataset& filtered) {
    const Graph& part = *filtered.graph;
    const Graph& whole = *filtered.unfiltered->graph;
    std::string edges =
        withCommas(part.adjacency.edgeCount()) + " of " + counted(whole.adjacency.edgeCount(), "edge");
    if (part.nodeCount() == whole.nodeCount()) return edges;
    return fmt::format("{} of {}, {}", withCommas(part.nodeCount()), counted(whole.nodeCount(), "node"),
                       edges);
}

std::string emptyFilterProblem(const Dataset& shown, const Options& options) {
    if (!shown.unfiltered) return "";
    if (shown.graph->nodeCount() == 0) return "the filter leaves no nodes";
    return !options.edgeFilter.empty() && shown.graph->edges.empty() ? "the filter leaves no edges" : "";
}

std::vector<NodeId> nodesWhere(const Snapshot& snapshot, std::string_view expression,
                               const Progress& progress) {
    const auto columns = [&](std::string_view name) { return nodeColumn(snapshot, name, progress); };
    const RowMask passed =
        evaluate(parseExpression(expression), snapshot.graph(), RowKind::Nodes, columns, progress);
    std::vector<NodeId> nodes;
    for (const NodeId node : snapshot.graph().nodes()) {
        if (passed[node.index]) nodes.push_back(node);
    }
    return nodes;
}

}  // namespace strata
