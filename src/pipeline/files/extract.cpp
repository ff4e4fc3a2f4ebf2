#include "pipeline/files/extract.hpp"

#include "base/error.hpp"
#include "base/text_match.hpp"
#include "graph/subgraph.hpp"
#include "layout/hulls.hpp"
#include "pipeline/columns.hpp"
#include "pipeline/pipeline.hpp"

namespace strata {
namespace {

RowMask membersOf(const GraphPart& part, const Graph& graph) {
    RowMask chosen(graph.nodeCount());
    for (const Item item : part.items) {
        for (const NodeId member : part.clustering->hierarchy().members(item)) {
            if (const NodeId node = sameNode(member, *part.clustering->graph, graph); node.valid())
                chosen[node.index] = true;
        }
    }
    return chosen;
}

/// The snapshot's clustering over another graph of some of its nodes.
Snapshot narrowed(const Snapshot& whole, std::shared_ptr<const Dataset> dataset, bool layOutAgain,
                  const Progress& progress) {
    Snapshot part{.dataset = std::move(dataset), .options = whole.options};
    part.options.filter = part.options.edgeFilter = "";
    part.options = resolved(usableOptions(part.options, part.graph()), part.graph());
    Pipeline pipeline(part.dataset, Pipeline::Purpose::Export);
    const auto stored = pipeline.fitted(whole.stored(), part.options, progress);
    part.clustering = pipeline.adopt(*stored, {}, part.options, progress);
    if (!whole.placement) return part;
    if (layOutAgain) {
        part.placement = pipeline.placementOf(stored->placement, *part.clustering, part.options, progress);
        return part;
    }
    const auto placement = std::make_shared<Placement>();
    for (const NodeId node : part.graph().nodes())
        placement->positions.nodes.add(
            whole.placement->positions[sameNode(node, part.graph(), whole.graph())]);
    fitHulls(part.hierarchy(), *placement);
    part.placement = placement;
    return part;
}

}  // namespace

void checkMeasureNames(std::span<const std::string> names) {
    std::vector<std::string_view> known;
    for (const NodeMeasure& measure : measureTable()) known.push_back(measure.name);
    for (const std::string& name : names) requireOneOf("measures", name, known);
}

void writeChosen(std::string_view ending, const Snapshot& snapshot, const Document& document,
                 const ExportChoices& choices, const Sink& sink, const Progress& progress) {
    const bool isDocument = ending == ".strata";
    const bool whole = choices.part.items.empty();
    if (whole && (isDocument || choices.measures.empty())) return writeData(ending, snapshot, document, sink);
    Graph graph = snapshot.graph();
    for (const std::string& name : choices.measures) {
        if (!isDocument && measureNamed(graph, name) != nullptr)
            graph.nodeAttributes.push_back(attributeOf(*nodeColumn(snapshot, name, progress)));
    }
    if (!whole)
        graph = subgraph(graph, membersOf(choices.part, snapshot.graph()), RowMask(graph.edges.size(), true));
    if (!whole && graph.nodeCount() == 0) throw Error("none of the chosen nodes is shown any more");

    const auto dataset = std::make_shared<Dataset>();
    dataset->graph = std::make_shared<const Graph>(std::move(graph));
    Snapshot extract = whole ? snapshot : narrowed(snapshot, dataset, isDocument, progress);
    extract.dataset = dataset;
    writeData(ending, extract, isDocument ? documentOf(extract, extract.options) : Document(), sink);
}

}  // namespace strata
