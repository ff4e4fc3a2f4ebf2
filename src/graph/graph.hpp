#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graph/adjacency.hpp"
#include "graph/attribute.hpp"

namespace strata {

/// The nested groups that a file declares.
struct FileGroups {
    struct Group {
        std::string name;
        /// An earlier group, or kNoIndex at the top.
        std::uint32_t parent = kNoIndex;
    };

    std::vector<Group> groups;
    /// The innermost group of each node, or kNoIndex. Empty when there are no groups.
    IdVector<NodeId, std::uint32_t> groupOf;
    /// The groups are the clusters of Strata's own export, so they are used only on request.
    bool isResult = false;
};

/// The positions and colours that a file gives its nodes. A node without one has an empty cell.
struct FileDrawing {
    /// Decimal numbers; y points up.
    Attribute x;
    Attribute y;
    /// As in "#1f77b4".
    Attribute color;
};

/// Everything that was read from a file. All text is valid UTF-8.
struct Graph {
    /// Numbered as the nodes are.
    StringTable ids;
    Attribute labels;
    std::vector<Attribute> nodeAttributes;

    /// As the file gives them, for display and export.
    EdgeList edges;
    std::vector<Attribute> edgeAttributes;
    /// Whether any edge is directed, and whether the file gave weights.
    bool directed = false;
    bool weighted = false;
    /// The column that the weights came from; empty if it has no name.
    std::string weightName;

    FileGroups fileGroups;
    FileDrawing fileDrawing;

    /// `undirectedAdjacency` of `edges`.
    Adjacency adjacency;

    [[nodiscard]] std::uint32_t nodeCount() const { return ids.size(); }
    [[nodiscard]] IdRange<NodeId> nodes() const { return IdRange<NodeId>(nodeCount()); }
    [[nodiscard]] std::string_view id(NodeId node) const { return ids[node.index]; }
    /// The node's label, or its id when it has none.
    [[nodiscard]] std::string_view label(NodeId node) const {
        return labels.code(node.index) == kNoIndex ? id(node) : labels.text(node.index);
    }
};

/// The node of `to` that has the same id as a node of `from`; invalid if there is none.
inline NodeId sameNode(NodeId node, const Graph& from, const Graph& to) {
    return &from == &to || !node.valid() ? node : NodeId(to.ids.find(from.id(node)));
}

}  // namespace strata
