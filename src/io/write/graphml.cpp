#include "io/write/columns.hpp"
#include "io/write/xml.hpp"

namespace strata {
namespace io {
namespace {

void appendGraphmlKeys(std::string& text, std::string_view kind, const XmlColumns& columns) {
    for (std::size_t column = 0; column < columns.names.size(); ++column) {
        append(text, "<key id=\"", kind[0], column, "\" for=\"", kind, '"');
        appendXmlAttribute(text, "attr.name", columns.names[column]);
        append(text, " attr.type=\"", columns.types[column], "\"/>\n");
    }
}

/// Appends an element's `data` under the keys that `appendGraphmlKeys` declared.
struct GraphmlData {
    std::string& text;
    /// The first letter of "node" or "edge".
    char kind;

    void operator()(std::size_t column, const auto& cell) const {
        append(text, "<data key=\"", kind, column, "\">", cell, "</data>");
    }
};

}  // namespace
}  // namespace io

void writeGraphml(const Export& what, const Sink& sink) {
    const Graph& graph = what.graph;
    const io::LevelColumns levels(what, io::appendXmlText);
    std::vector<std::string> fixed = levels.names();
    const std::size_t labelColumn = fixed.size();
    fixed.emplace_back("label");
    std::vector<std::string_view> types(fixed.size(), "string");
    if (what.placement != nullptr) {
        fixed.insert(fixed.end(), {"x", "y"});
        types.resize(fixed.size(), "double");
    }
    const io::XmlColumns nodeColumns(fixed, types, {"id"}, graph.nodeAttributes);
    const auto edgeColumns = graph.weighted ? io::XmlColumns({"weight"}, {"double"}, {}, graph.edgeAttributes)
                                            : io::XmlColumns({}, {}, {"weight"}, graph.edgeAttributes);

    std::string head;
    io::append(head, io::kXmlDeclaration, "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    io::appendGraphmlKeys(head, "node", nodeColumns);
    io::appendGraphmlKeys(head, "edge", edgeColumns);
    sink(head + "<graph edgedefault=\"" + (graph.directed ? "directed" : "undirected") + "\">\n");

    io::writeRows(graph.nodeCount(), sink, [&](std::uint32_t row, std::string& text) {
        const io::GraphmlData data{text, 'n'};
        const NodeId node(row);
        io::appendXmlAttribute(text += "<node", "id", graph.id(node));
        text += '>';
        levels.forEachCell(node, data);
        std::string label;
        io::appendXmlText(label, graph.label(node));
        data(labelColumn, label);
        if (what.placement != nullptr) {
            data(labelColumn + 1, what.placement->positions[node].x);
            data(labelColumn + 2, what.placement->positions[node].y);
        }
        nodeColumns.forEachOwnCell(row, data);
        text += "</node>\n";
    });
    io::writeRows(graph.edges.size(), sink, [&](std::uint32_t row, std::string& text) {
        const io::GraphmlData data{text, 'e'};
        const Edge& edge = graph.edges[row];
        io::appendXmlEnds(text += "<edge", graph, edge);
        text += edge.directed == graph.directed ? ">" : " directed=\"false\">";
        if (graph.weighted) data(0, edge.weight);
        edgeColumns.forEachOwnCell(row, data);
        text += "</edge>\n";
    });
    sink("</graph>\n</graphml>\n");
}

}  // namespace strata
