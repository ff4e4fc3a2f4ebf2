#pragma once

#include "graph/graph.hpp"

namespace strata::io {

/// What the two kinds of node in a bipartite graph are called, such as "user" and "movie".
struct NodeKinds {
    std::string source;
    std::string target;
};

/// On which sides of the edges each node has been seen. A reader takes all ids as of one kind, which is fast,
/// and then splits the nodes that were seen on both sides.
class NodeSides {
public:
    enum Side : std::uint8_t { Source = 1, Target = 2 };

    /// For a node that may have no edge.
    void mark(NodeId node, Side side);
    void markEnds(const EdgeList& edges);
    [[nodiscard]] std::size_t countOnBothSides() const;

    /// Splits those nodes, renumbers the edges' ends, and returns each node's side. If any node is split, it
    /// and all numbered nodes get their kind in front of their id, as in "user:1".
    std::vector<Side> split(Graph& graph, const NodeKinds& kinds) const;

private:
    std::vector<std::uint8_t> sides_;
};

/// The id that `NodeSides::split` gives a node of that kind.
std::string idWithKind(std::string_view kind, std::string_view id);

}  // namespace strata::io
