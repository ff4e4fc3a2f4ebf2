#include "io/write/columns.hpp"
#include "io/write/xml.hpp"

namespace strata {
namespace io {
namespace {

/// Layouts fill about the unit disc, where Gephi's default node size would hide everything.
constexpr float kGexfScale = 1000;

void appendGexfAttributes(std::string& text, std::string_view kind, const XmlColumns& columns) {
    if (columns.names.empty()) return;
    append(text, "<attributes class=\"", kind, "\">\n");
    for (std::size_t column = 0; column < columns.names.size(); ++column) {
        append(text, "<attribute id=\"", column, '"');
        appendXmlAttribute(text, "title", columns.names[column]);
        append(text, " type=\"", columns.types[column] == "int" ? "integer" : columns.types[column],
               "\"/>\n");
    }
    text += "</attributes>\n";
}

/// Collects one element's `attvalue`s, whose wrapper may not be empty.
struct GexfValues {
    std::string text;

    void operator()(std::size_t column, std::string_view cell) {
        append(text, "<attvalue for=\"", column, "\" value=\"", cell, "\"/>");
    }
    [[nodiscard]] std::string wrapped() const {
        return text.empty() ? "" : "<attvalues>" + text + "</attvalues>";
    }
};

}  // namespace
}  // namespace io

void writeGexf(const Export& what, const Sink& sink) {
    const Graph& graph = what.graph;
    const io::LevelColumns levels(what, io::appendXmlText);
    const io::XmlColumns nodeColumns(levels.names(), {}, {"id", "label"}, graph.nodeAttributes);
    const io::XmlColumns edgeColumns({}, {}, {"id", "weight"}, graph.edgeAttributes);

    // Version 1.2 is the one that both Gephi and NetworkX read.
    std::string head;
    io::append(
        head, io::kXmlDeclaration,
        R"(<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">)",
        "\n<graph defaultedgetype=\"", graph.directed ? "directed" : "undirected", "\">\n");
    io::appendGexfAttributes(head, "node", nodeColumns);
    io::appendGexfAttributes(head, "edge", edgeColumns);
    sink(head + "<nodes>\n");

    io::writeRows(graph.nodeCount(), sink, [&](std::uint32_t row, std::string& text) {
        const NodeId node(row);
        io::appendXmlAttribute(text += "<node", "id", graph.id(node));
        io::appendXmlAttribute(text, "label", graph.label(node));
        io::GexfValues values;
        levels.forEachCell(node, values);
        nodeColumns.forEachOwnCell(row, values);
        io::append(text, '>', values.wrapped());
        if (what.placement != nullptr) {
            const Point position = what.placement->positions[node] * io::kGexfScale;
            io::append(text, "<viz:position x=\"", position.x, "\" y=\"", position.y, R"(" z="0"/>)");
        }
        text += "</node>\n";
    });
    sink("</nodes>\n<edges>\n");
    io::writeRows(graph.edges.size(), sink, [&](std::uint32_t row, std::string& text) {
        const Edge& edge = graph.edges[row];
        io::append(text, "<edge id=\"", row, '"');
        io::appendXmlEnds(text, graph, edge);
        if (edge.directed != graph.directed) text += " type=\"undirected\"";
        if (graph.weighted) io::append(text, " weight=\"", edge.weight, '"');
        io::GexfValues values;
        edgeColumns.forEachOwnCell(row, values);
        io::append(text, '>', values.wrapped(), "</edge>\n");
    });
    sink("</edges>\n</graph>\n</gexf>\n");
}

}  // namespace strata
