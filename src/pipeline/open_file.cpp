#include "pipeline/open_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.hpp"
#include "cluster/similarity/similarity.hpp"
#include "embedded/sample.hpp"
#include "graph/lookup.hpp"
#include "pipeline/columns.hpp"

namespace strata {
namespace {

Options savedOptions(const Document& document, const std::string& fileName) {
    Options options;
    // Documents from before this option were clustered so.
    options.negative = NegativeWeights::Size;
    try {
        for (const auto& [name, text] : document.options) setOption(options, name, text);
        checkOptions(options, *document.graph);
    } catch (const Error& error) {
        throw Error(fmt::format("{}: the document's options cannot be used: {}", fileName, error.what()));
    }
    return options;
}

ReadReport reportOn(const Graph& graph) {
    const auto loops = static_cast<std::size_t>(
        std::ranges::count_if(graph.edges, [](const Edge& edge) { return edge.source == edge.target; }));
    return {"strata", loops, graph.edges.size() - loops - graph.adjacency.edgeCount()};
}

void relabel(Graph& graph, std::string_view name) {
    const bool listed = findAttribute(graph.nodeAttributes, name) != nullptr;
    // A file's own labels are no attribute, and are in force already.
    if (!listed && equalIgnoringCase(name, "label")) return;
    const bool byId = !listed && name == "id";
    Attribute chosen = byId ? Attribute() : requireAttribute(graph, name);
    // Labels that are no attribute's would be lost.
    const bool kept = std::ranges::any_of(graph.nodeAttributes, [&](const Attribute& attribute) {
        for (const NodeId node : graph.nodes()) {
            if (attribute.text(node.index) != graph.labels.text(node.index)) return false;
        }
        return true;
    });
    if (!kept && graph.labels.values.size() > 0) {
        graph.labels.name = "label";
        while (findAttribute(graph.nodeAttributes, graph.labels.name) != nullptr) graph.labels.name += "'";
        graph.nodeAttributes.push_back(std::move(graph.labels));
    }
    graph.labels = std::move(chosen);
}

void changeNodeData(Dataset& dataset, const NodeDataChange& change, const Progress& progress) {
    if (change.nodeTable.empty() && change.label.empty()) return;
    Graph graph = *dataset.graph;
    if (!change.nodeTable.empty()) {
        dataset.readOptions.nodeTable = change.nodeTable;
        addNodeTable(graph, dataset.readOptions, dataset.report, progress);
    }
    if (!change.label.empty()) {
        relabel(graph, change.label);
        dataset.readOptions.label = change.label;
    }
    dataset.graph = std::make_shared<const Graph>(std::move(graph));
}

}  // namespace

std::shared_ptr<Dataset> withNodeData(const Dataset& dataset, const NodeDataChange& change,
                                      const Progress& progress) {
    auto changed = std::make_shared<Dataset>(
        Dataset{dataset.name, dataset.path, dataset.graph, dataset.report, dataset.readOptions});
    changeNodeData(*changed, change, progress);
    return changed;
}

OpenedFile resumed(std::shared_ptr<Dataset> dataset, Document document) {
    document.graph = dataset->graph;
    Options options = savedOptions(document, dataset->name);
    return {std::move(dataset), std::move(options), std::move(document)};
}

OpenedFile openFile(const OpenRequest& request, const Options& inherited, const Progress& progress) {
    const bool sample = request.path.empty();
    Source source = sample ? sourceFromMemory("sample.gml", embedded::sample)
                           : openGraphSource(request.path, request.read, progress);
    OpenedFile opened{std::make_shared<Dataset>(), withoutGraphOptions(inherited)};
    Dataset& dataset = *opened.dataset;
    dataset.name = sample ? "Java AWT and Swing" : std::filesystem::path(source.name).filename().string();
    if (request.path != "-") dataset.path = request.path;
    dataset.readOptions = request.read;

    if (isDocument(source)) {
        opened.document = readDocument(source, progress);
        dataset.graph = opened.document->graph;
        dataset.report = reportOn(*dataset.graph);
        changeNodeData(dataset, {request.read.nodeTable, request.read.label}, progress);
        opened.document->graph = dataset.graph;
        opened.options = savedOptions(*opened.document, source.name);
    } else {
        ReadResult result = readGraph(std::move(source), request.read, progress);
        dataset.graph = std::make_shared<const Graph>(std::move(result.graph));
        dataset.report = std::move(result.report);
    }

    const Options saved = resolved(opened.options, *dataset.graph);
    for (const auto& [name, text] : request.overrides) setOption(opened.options, name, text);
    checkOptions(opened.options, *dataset.graph);
    explainWeightsAndPositions(opened.options, dataset, progress);
    for (const auto& [name, text] : request.overrides) {
        const OptionSpec& spec = optionSpec(name);
        if (!requirementOf(spec).empty() && !spec.applies(resolved(opened.options, *dataset.graph)))
            dataset.report.warnings.push_back(
                fmt::format("--{} has no effect without {}", name, requirementOf(spec)));
    }
    if (opened.document) {
        const Stage stage = invalidated(saved, resolved(opened.options, *dataset.graph));
        const bool dropsCorrections = stage == Stage::Cluster && opened.document->hierarchy->tree().edited;
        dataset.droppedManualWork =
            dropsCorrections || (stage >= Stage::Layout && opened.document->view.contains("pins"));
        if (stage >= Stage::Layout) opened.document->placement = nullptr;
        if (stage == Stage::Cluster) opened.document->hierarchy = nullptr;
        if (dropsCorrections)
            dataset.report.warnings.emplace_back(
                "the options given cluster the graph again, without the document's corrections");
    }
    return opened;
}

void prepareForViewing(Dataset& dataset) {
    const Graph& graph = *dataset.graph;
    if (graph.directed) dataset.outgoing = outgoingAdjacency(graph.nodeCount(), graph.edges);
    DegreeCounts& degrees = dataset.degrees;
    for (const NodeId node : graph.nodes()) {
        const std::uint32_t degree = graph.adjacency.degree(node.index);
        degrees.nodes.resize(std::max<std::size_t>(degrees.nodes.size(), degree + 1));
        ++degrees.nodes[degree];
    }
    degrees.mean = seedThreshold(graph.adjacency, 0);
    degrees.deviation = seedThreshold(graph.adjacency, 1) - degrees.mean;
    dataset.search = std::make_unique<const SearchIndex>(graph);
}

}  // namespace strata
