#pragma once

#include "graph/columns/column.hpp"
#include "graph/graph.hpp"
#include "io/write/output.hpp"

/// What the writers of GraphML and GEXF share.
namespace strata::io {

inline constexpr std::string_view kXmlDeclaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// The attributes that one kind of element declares: some fixed ones, then the file's own.
struct XmlColumns {
    std::span<const Attribute> attributes;
    std::vector<std::string> names;
    std::vector<std::string_view> types;
    /// Of the file's own.
    std::vector<ColumnType> cellTypes;

    /// Fixed columns without a type are text. `reserved` are names that the format itself uses.
    XmlColumns(std::vector<std::string> fixed, std::vector<std::string_view> fixedTypes,
               const std::vector<std::string>& reserved, std::span<const Attribute> own);

    /// Calls `visit(column, escaped text)` for the row's filled cells.
    void forEachOwnCell(std::size_t row, auto&& visit) const {
        for (std::size_t attribute = 0; attribute < attributes.size(); ++attribute) {
            std::string cell;
            appendXmlText(cell, cellOf(attribute, row));
            if (!cell.empty()) visit(names.size() - attributes.size() + attribute, cell);
        }
    }
    /// As its type is written; empty for a missing value.
    [[nodiscard]] std::string_view cellOf(std::size_t attribute, std::size_t row) const;
};

/// With a space in front.
void appendXmlAttribute(std::string& text, std::string_view name, std::string_view value);
/// The attributes `source` and `target`.
void appendXmlEnds(std::string& text, const Graph& graph, const Edge& edge);

}  // namespace strata::io
