#include <algorithm>

#include "io/text/scan.hpp"
#include "io/write/columns.hpp"
#include "io/write/output.hpp"

namespace strata {
namespace io {
namespace {

constexpr std::string_view kXmlDeclaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
/// Layouts fill about the unit disc, where Gephi's default node size would hide everything.
constexpr float kGexfScale = 1000;

/// The type's name in both formats. Codes such as `007`, and whole numbers that a double would round, are
/// text.
std::string_view xmlTypeOf(const Attribute& attribute) {
    if (!attribute.numbers()) return "string";
    bool whole = true;
    for (std::uint32_t code = 0; code < attribute.values.size(); ++code) {
        std::string_view digits = attribute.values[code];
        if (digits.starts_with('-')) digits.remove_prefix(1);
        const bool isWhole = std::ranges::all_of(digits, isDigit);
        if (digits[0] == '+' || (isWhole && (digits.size() > 15 || (digits.size() > 1 && digits[0] == '0'))))
            return "string";
        whole = whole && isWhole;
    }
    return whole ? "long" : "double";
}

/// The attributes that one kind of element declares: some fixed ones, then the file's own.
struct XmlColumns {
    std::span<const Attribute> attributes;
    std::vector<std::string> names;
    std::vector<std::string_view> types;

    /// `reserved` are names that the format itself uses.
    XmlColumns(std::vector<std::string> fixed, std::vector<std::string_view> fixedTypes,
               const std::vector<std::string>& reserved, std::span<const Attribute> own)
        : attributes(own), types(std::move(fixedTypes)) {
        fixed.insert(fixed.begin(), reserved.begin(), reserved.end());
        names = withAttributeNames(std::move(fixed), own);
        names.erase(names.begin(), names.begin() + std::ssize(reserved));
        types.resize(names.size() - own.size(), "string");
        for (const Attribute& attribute : own) types.push_back(xmlTypeOf(attribute));
    }

    /// Calls `visit(column, escaped text)` for the row's filled cells.
    void forEachOwnCell(std::size_t row, auto&& visit) const {
        std::size_t column = names.size() - attributes.size();
        for (const Attribute& attribute : attributes) {
            std::string cell;
            appendXmlText(cell, attribute.text(row));
            if (!cell.empty()) visit(column, cell);
            ++column;
        }
    }
};

void appendXmlAttribute(std::string& text, std::string_view name, std::string_view value) {
    append(text, ' ', name, "=\"");
    appendXmlText(text, value);
    text += '"';
}

void appendXmlEnds(std::string& text, const Graph& graph, const Edge& edge) {
    appendXmlAttribute(text, "source", graph.id(edge.source));
    appendXmlAttribute(text, "target", graph.id(edge.target));
}

void appendGraphmlKeys(std::string& text, std::string_view kind, const XmlColumns& columns) {
    for (std::size_t column = 0; column < columns.names.size(); ++column) {
        append(text, "<key id=\"", kind[0], column, "\" for=\"", kind, '"');
        appendXmlAttribute(text, "attr.name", columns.names[column]);
        append(text, " attr.type=\"", columns.types[column], "\"/>\n");
    }
}

void appendGexfAttributes(std::string& text, std::string_view kind, const XmlColumns& columns) {
    if (columns.names.empty()) return;
    append(text, "<attributes class=\"", kind, "\">\n");
    for (std::size_t column = 0; column < columns.names.size(); ++column) {
        append(text, "<attribute id=\"", column, '"');
        appendXmlAttribute(text, "title", columns.names[column]);
        append(text, " type=\"", columns.types[column], "\"/>\n");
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
        const auto data = [&](std::size_t column, const auto& cell) {
            io::append(text, "<data key=\"n", column, "\">", cell, "</data>");
        };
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
        const auto data = [&](std::size_t column, const auto& cell) {
            io::append(text, "<data key=\"e", column, "\">", cell, "</data>");
        };
        const Edge& edge = graph.edges[row];
        io::appendXmlEnds(text += "<edge", graph, edge);
        text += edge.directed == graph.directed ? ">" : " directed=\"false\">";
        if (graph.weighted) data(0, edge.weight);
        edgeColumns.forEachOwnCell(row, data);
        text += "</edge>\n";
    });
    sink("</graph>\n</graphml>\n");
}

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
