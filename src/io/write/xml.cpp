#include "io/write/xml.hpp"

#include "io/write/columns.hpp"

namespace strata::io {
namespace {

/// GraphML and GEXF 1.2 have no type for dates.
std::string_view xmlTypeOf(const Attribute& attribute, ColumnType type) {
    if (type == ColumnType::Whole) return attribute.declared == DeclaredType::Int ? "int" : "long";
    if (type == ColumnType::Number) return attribute.declared == DeclaredType::Float ? "float" : "double";
    return type == ColumnType::Boolean ? "boolean" : "string";
}

}  // namespace

XmlColumns::XmlColumns(std::vector<std::string> fixed, std::vector<std::string_view> fixedTypes,
                       const std::vector<std::string>& reserved, std::span<const Attribute> own)
    : attributes(own), types(std::move(fixedTypes)) {
    fixed.insert(fixed.begin(), reserved.begin(), reserved.end());
    names = withAttributeNames(std::move(fixed), own);
    names.erase(names.begin(), names.begin() + std::ssize(reserved));
    types.resize(names.size() - own.size(), "string");
    for (const Attribute& attribute : own) {
        cellTypes.push_back(cellTypeOf(attribute));
        types.push_back(xmlTypeOf(attribute, cellTypes.back()));
    }
}

std::string_view XmlColumns::cellOf(std::size_t attribute, std::size_t row) const {
    const std::string_view cell = attributes[attribute].text(row);
    const ColumnType type = cellTypes[attribute];
    if (cell.empty() || type == ColumnType::Text) return cell;
    if (marksMissing(cell)) return "";
    if (type != ColumnType::Boolean) return cell;
    return cell == "1" || equalIgnoringCase(cell, "true") ? "true" : "false";
}

void appendXmlAttribute(std::string& text, std::string_view name, std::string_view value) {
    append(text, ' ', name, "=\"");
    appendXmlText(text, value);
    text += '"';
}

void appendXmlEnds(std::string& text, const Graph& graph, const Edge& edge) {
    appendXmlAttribute(text, "source", graph.id(edge.source));
    appendXmlAttribute(text, "target", graph.id(edge.target));
}

}  // namespace strata::io
