#include "invariants.hpp"

#include <cmath>
#include <cstdlib>
#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include "io/read/text/unicode.hpp"
#include "io/write/export.hpp"

namespace strata::fuzz {
namespace {

void checkTexts(const StringTable& texts) {
    for (std::uint32_t at = 0; at < texts.size(); ++at) require(io::isValidText(texts[at]));
}

void checkColumn(const Attribute& attribute, std::size_t rows) {
    require(attribute.codes.size() <= rows && io::isValidText(attribute.name));
    checkTexts(attribute.values);
}

void checkGroups(const Graph& graph) {
    const auto& groups = graph.fileGroups.groups;
    require(graph.fileGroups.groupOf.size() == (groups.empty() ? 0 : graph.nodeCount()));
    for (const std::uint32_t group : graph.fileGroups.groupOf)
        require(group == kNoIndex || group < groups.size());
    for (std::size_t at = 0; at < groups.size(); ++at)
        require((groups[at].parent == kNoIndex || groups[at].parent < at) &&
                io::isValidText(groups[at].name));
}

void checkXml(const std::string& text, const Graph& graph) {
    pugi::xml_document xml;
    require(io::isValidText(text) && xml.load_buffer(text.data(), text.size()));
    require(xml.select_nodes("//node").size() == graph.nodeCount());
    require(xml.select_nodes("//edge").size() == graph.edges.size());
}

}  // namespace

void require(bool holds) {
    if (!holds) std::abort();
}

void checkGraph(const ReadResult& result) {
    const Graph& graph = result.graph;
    checkTexts(graph.ids);
    checkColumn(graph.labels, graph.nodeCount());
    for (const Attribute& attribute : graph.nodeAttributes) checkColumn(attribute, graph.nodeCount());
    for (const Attribute& attribute : graph.edgeAttributes) checkColumn(attribute, graph.edges.size());
    for (const Edge& edge : graph.edges) {
        require(edge.source.index < graph.nodeCount() && edge.target.index < graph.nodeCount());
        require(graph.weighted ? std::abs(edge.weight) <= 1e28 : edge.weight == 1);
    }
    checkGroups(graph);
    for (const std::string& note : result.report.notes) require(io::isValidText(note));
    for (const std::string& warning : result.report.warnings) require(io::isValidText(warning));
}

void checkExport(const Document& document, std::size_t turn) {
    // The hierarchy of a filtered document is not over its graph.
    if (document.shownIds) return writeDocument(document, [](std::string_view /*part*/) {});
    const Graph& graph = *document.graph;
    const Levels levels({document.graph, &graph.adjacency}, *document.hierarchy);
    const Names names(graph, levels.hierarchy());
    const Export what{graph, levels, names, document.placement.get()};
    std::string text;
    const Sink sink = [&](std::string_view part) { text += part; };
    switch (turn % kExportKinds) {
        case 0: writeCsv(what, sink); return require(text.starts_with("id,label") && text.ends_with('\n'));
        case 1: writeJson(what, sink); return require(nlohmann::json::accept(text));
        case 2: writeGraphml(what, sink); return checkXml(text, graph);
        case 3: writeGexf(what, sink); return checkXml(text, graph);
        default:
            writeDocument(document, sink);
            require(readDocument({"saved", text}).graph->edges == graph.edges);
    }
}

}  // namespace strata::fuzz
