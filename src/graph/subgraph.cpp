#include "graph/subgraph.hpp"

#include "graph/columns/column.hpp"

namespace strata {
namespace {

Attribute rowsOf(const Attribute& whole, const std::vector<std::uint32_t>& rows) {
    Attribute part{.name = whole.name, .declared = whole.declared};
    if (whole.values.size() == 0) return part;
    std::vector<std::uint32_t> newCodes(whole.values.size(), kNoIndex);
    part.codes.reserve(rows.size());
    for (const std::uint32_t row : rows) {
        const std::uint32_t code = whole.code(row);
        if (code != kNoIndex && newCodes[code] == kNoIndex)
            newCodes[code] = part.values.intern(whole.values[code]);
        part.codes.push_back(code == kNoIndex ? kNoIndex : newCodes[code]);
    }
    if (cellTypeOf(whole) == ColumnType::Text) part.declared = DeclaredType::String;
    return part;
}

FileGroups groupsOf(const FileGroups& whole, const std::vector<std::uint32_t>& nodes) {
    if (whole.groupOf.empty()) return {};
    std::vector<bool> used(whole.groups.size());
    for (const std::uint32_t node : nodes) {
        for (std::uint32_t group = whole.groupOf[NodeId(node)]; group != kNoIndex && !used[group];
             group = whole.groups[group].parent)
            used[group] = true;
    }
    FileGroups part{.isResult = whole.isResult};
    std::vector<std::uint32_t> numbers(used.size(), kNoIndex);
    const auto renumbered = [&](std::uint32_t group) { return group == kNoIndex ? group : numbers[group]; };
    for (std::size_t group = 0; group < used.size(); ++group) {
        if (!used[group]) continue;
        numbers[group] = size32(part.groups);
        part.groups.push_back({whole.groups[group].name, renumbered(whole.groups[group].parent)});
    }
    if (part.groups.empty()) return part;
    for (const std::uint32_t node : nodes) part.groupOf.add(renumbered(whole.groupOf[NodeId(node)]));
    return part;
}

}  // namespace

Graph subgraph(const Graph& whole, const RowMask& nodes, const RowMask& edges) {
    Graph part;
    std::vector<std::uint32_t> nodeRows;
    IdVector<NodeId, NodeId> renumbered(whole.nodeCount());
    for (const NodeId node : whole.nodes()) {
        if (!nodes[node.index]) continue;
        renumbered[node] = NodeId(part.ids.intern(whole.id(node)));
        nodeRows.push_back(node.index);
    }
    part.labels = rowsOf(whole.labels, nodeRows);
    for (const Attribute& attribute : whole.nodeAttributes)
        part.nodeAttributes.push_back(rowsOf(attribute, nodeRows));
    part.fileGroups = groupsOf(whole.fileGroups, nodeRows);
    const FileDrawing& drawing = whole.fileDrawing;
    part.fileDrawing = {rowsOf(drawing.x, nodeRows), rowsOf(drawing.y, nodeRows),
                        rowsOf(drawing.color, nodeRows)};

    std::vector<std::uint32_t> edgeRows;
    for (std::uint32_t row = 0; row < whole.edges.size(); ++row) {
        const Edge& edge = whole.edges[row];
        if (!edges[row] || !nodes[edge.source.index] || !nodes[edge.target.index]) continue;
        part.edges.push_back({renumbered[edge.source], renumbered[edge.target], edge.weight, edge.directed});
        edgeRows.push_back(row);
        part.directed |= edge.directed;
    }
    for (const Attribute& attribute : whole.edgeAttributes)
        part.edgeAttributes.push_back(rowsOf(attribute, edgeRows));
    part.weighted = whole.weighted;
    part.weightName = whole.weightName;
    part.adjacency = undirectedAdjacency(part.nodeCount(), part.edges);
    return part;
}

}  // namespace strata
