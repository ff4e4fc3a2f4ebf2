#include "io/read/build/two_kinds.hpp"

#include <algorithm>
#include <array>

#include "io/read/text/scan.hpp"

namespace strata::io {

std::string idWithKind(std::string_view kind, std::string_view id) {
    return std::string(kind).append(":").append(id);
}

void NodeSides::mark(NodeId node, Side side) {
    if (node.index >= sides_.size()) sides_.resize(node.index + 1);
    sides_[node.index] |= side;
}

void NodeSides::markEnds(const EdgeList& edges) {
    for (const Edge& edge : edges) {
        mark(edge.source, Source);
        mark(edge.target, Target);
    }
}

std::size_t NodeSides::countOnBothSides() const {
    return std::ranges::count(sides_, Source | Target);
}

std::vector<NodeSides::Side> NodeSides::split(Graph& graph, const NodeKinds& kinds) const {
    const bool renames = countOnBothSides() > 0;
    std::vector<Side> sides;
    StringTable ids;
    IdVector<NodeId, std::array<NodeId, 2>> renumbered(graph.nodeCount());
    for (const NodeId node : graph.nodes()) {
        const std::uint8_t seen =
            node.index < sides_.size() && sides_[node.index] != 0 ? sides_[node.index] : std::uint8_t{Source};
        const bool getsKind = seen == (Source | Target) || (renames && parseCount(graph.id(node)));
        for (const Side side : {Source, Target}) {
            if ((seen & side) == 0) continue;
            std::string id = getsKind
                                 ? idWithKind(side == Source ? kinds.source : kinds.target, graph.id(node))
                                 : std::string(graph.id(node));
            while (ids.intern(id) < sides.size()) id += '\'';
            renumbered[node][side - 1] = NodeId(sides.size());
            sides.push_back(side);
        }
    }
    graph.ids = std::move(ids);
    graph.edges.update([&](Edge& edge) {
        edge.source = renumbered[edge.source][0];
        edge.target = renumbered[edge.target][1];
    });
    return sides;
}

}  // namespace strata::io
