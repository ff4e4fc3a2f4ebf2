#include "pipeline/files/open_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "cluster/similarity/similarity.hpp"
#include "embedded/sample.hpp"
#include "graph/lookup.hpp"
#include "pipeline/carry_over.hpp"
#include "pipeline/columns.hpp"
#include "pipeline/files/open_document.hpp"
#include "pipeline/files/write_file.hpp"
#include "pipeline/filter.hpp"
#include "platform/memory_guard.hpp"

namespace strata {
namespace {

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

void changeNodeData(Dataset& dataset, const DataChange& change, const Progress& progress) {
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

/// Reads the graph, and the document if the file is one.
OpenedFile readFile(const std::filesystem::path& path, const ReadOptions& read, const Progress& progress) {
    const auto stamp = platform::stampOf(path);
    const bool sample = path.empty();
    Source source =
        sample ? sourceFromMemory("sample.gml", embedded::sample) : openGraphSource(path, read, progress);
    OpenedFile opened{std::make_shared<Dataset>()};
    Dataset& dataset = *opened.dataset;
    dataset.name = sample ? "Java AWT and Swing" : std::filesystem::path(source.name).filename().string();
    if (path != "-") dataset.path = path;
    dataset.readOptions = read;
    opened.files.addInput(read.nodeTable);

    if (isDocument(source)) {
        opened.files.addDocument(path, stamp);
        opened.document = readDocument(source, progress);
        opened.options = optionsOfDocument(*opened.document, source.name);
        dataset.graph = opened.document->graph;
        dataset.report = reportOn(*dataset.graph);
        dataset.report.isSite = opened.document->siteFolder.has_value() && dataset.graph->nodeCount() > 0;
        dataset.report.siteFolder = opened.document->siteFolder.value_or("");
        changeNodeData(dataset, {read.nodeTable, read.label}, progress);
    } else {
        opened.files.addInput(path);
        ReadResult result = readGraph(std::move(source), read, progress);
        dataset.graph = std::make_shared<const Graph>(std::move(result.graph));
        dataset.report = std::move(result.report);
    }
    return opened;
}

/// Makes a graph that has just been read the successor of an older one, and says what changed.
void succeed(const Graph& old, OpenedFile& opened) {
    Dataset& dataset = *opened.dataset;
    if (opened.document)
        throw Error(fmt::format("{}: it is a document, and newer data must be a graph file", dataset.name));
    try {
        opened.notes.push_back(
            fmt::format("In {}, {}.", dataset.name, describeNodeChanges(old, *dataset.graph)));
    } catch (const Error& refusal) {
        throw Error(fmt::format("{}: {}", dataset.name, refusal.what()));
    }
    Graph graph = *dataset.graph;
    if (const auto copied = copyMissingColumns(old, graph); !copied.empty())
        opened.notes.back() += fmt::format(" Kept from the older data: {}.", fmt::join(copied, ", "));
    dataset.graph = std::make_shared<const Graph>(std::move(graph));
    dataset.report.notes.push_back(opened.notes.back());
}

void takeHierarchyOf(const std::filesystem::path& like, OpenedFile& opened, const Progress& progress) {
    OpenedFile older = readFile(like, {}, progress);
    if (!older.document) throw Error(fmt::format("{}: --like takes a .strata document", like.string()));
    succeed(*older.dataset->graph, opened);
    opened.options = older.options;
    opened.document = std::move(older.document);
    opened.files.add(older.files);
}

}  // namespace

OpenedFile withDataChange(const Dataset& dataset, const DataChange& change, const Progress& progress) {
    if (change.newerData.empty()) {
        OpenedFile changed{std::make_shared<Dataset>(
            Dataset{dataset.name, dataset.path, dataset.graph, dataset.report, dataset.readOptions})};
        changeNodeData(*changed.dataset, change, progress);
        changed.files.addInput(change.nodeTable);
        const auto& warnings = changed.dataset->report.warnings;
        changed.notes.assign(warnings.begin() + std::ssize(dataset.report.warnings), warnings.end());
        return changed;
    }
    // The same kind of file is likely to have the same sheet and columns.
    const bool sameKind = endingOf(change.newerData) == endingOf(dataset.path);
    ReadOptions read = sameKind ? dataset.readOptions : ReadOptions();
    std::error_code missing;
    if (!exists(read.nodeTable, missing)) read.nodeTable.clear();
    OpenedFile newer = readFile(change.newerData, read, progress);
    newer.notes = newer.dataset->report.warnings;
    succeed(*dataset.graph, newer);
    return newer;
}

OpenedFile openFile(const OpenRequest& request, const Options& inherited, const Progress& progress) {
    OpenedFile opened = readFile(request.path, request.read, progress);
    if (!request.like.empty()) takeHierarchyOf(request.like, opened, progress);
    Dataset& dataset = *opened.dataset;
    if (opened.document) {
        startFromDocument(opened, request, progress);
        for (const OptionSpec& spec : optionTable()) {
            if (spec.local && spec.get(opened.options) == spec.get(Options()))
                spec.put(opened.options, spec.get(inherited));
        }
    } else if (!request.kept.empty()) {
        throw Error(fmt::format("{}: it is no document, so it keeps no clustering for --kept", dataset.name));
    } else {
        opened.options = withoutGraphOptions(inherited);
        for (const auto& [name, text] : request.overrides) setOption(opened.options, name, text);
    }
    opened.stabilityRuns = request.stabilityRuns;
    checkOptions(opened.options, *dataset.graph);
    explainWeightsAndPositions(opened.options, dataset, progress);
    if (hasFilter(opened.options) && !opened.filtered)
        opened.filtered = filteredDataset(opened.dataset, opened.options, progress);
    for (const auto& [name, text] : request.overrides) {
        const OptionSpec& spec = optionSpec(name);
        if (!requirementOf(spec).empty() && !spec.applies(resolved(opened.options, *dataset.graph)))
            dataset.report.warnings.push_back(
                fmt::format("--{} has no effect without {}", name, requirementOf(spec)));
    }
    return opened;
}

void prepareForViewing(Dataset& dataset, const Progress& progress) {
    const Graph& graph = *dataset.graph;
    // Refused here, the graph has not yet replaced the one that is open. Measured up to the first picture.
    constexpr std::size_t kBytesPerNode = 160;
    constexpr std::size_t kBytesPerEdge = 48;
    platform::requireMemory(kBytesPerNode * graph.nodeCount() + kBytesPerEdge * graph.adjacency.edgeCount(),
                            "showing " + dataset.name);
    if (graph.directed) dataset.outgoing = outgoingAdjacency(graph.nodeCount(), graph.edges);
    progress.throwIfCancelled();
    DegreeCounts& degrees = dataset.degrees;
    for (const NodeId node : graph.nodes()) {
        const std::uint32_t degree = graph.adjacency.degree(node.index);
        degrees.nodes.resize(std::max<std::size_t>(degrees.nodes.size(), degree + 1));
        ++degrees.nodes[degree];
    }
    degrees.mean = seedThreshold(graph.adjacency, 0);
    degrees.deviation = seedThreshold(graph.adjacency, 1) - degrees.mean;
    progress.throwIfCancelled();
    dataset.search = std::make_unique<const SearchIndex>(graph);
}

}  // namespace strata
