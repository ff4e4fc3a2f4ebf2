#pragma once

#include <string>
#include <string_view>

#include "graph/graph.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// Names clusters by the package or path that their members share, or else by their best-connected member, as
/// in `JComponent +272`. It refers to the graph and the hierarchy, which must outlive it.
class Names {
public:
    Names(const Graph& graph, const Hierarchy& hierarchy);

    /// A node's whole label, or a cluster's name.
    [[nodiscard]] std::string full(Item item) const;
    /// The same, but a node's label loses its package or folder.
    [[nodiscard]] std::string brief(Item item) const;
    /// The member with the most neighbours; for a node, itself.
    [[nodiscard]] NodeId hub(Item item) const { return item.isNode() ? item.node() : hubs_[item.cluster()]; }

    /// Whether it only gathers small components, so that no member can stand for it.
    [[nodiscard]] bool isLeftover(Item item) const { return item.isCluster() && leftovers_[item.cluster()]; }

private:
    void findHubs();
    void findPrefixes();
    void findLeftovers();
    [[nodiscard]] std::string_view qualifier(NodeId node) const;
    [[nodiscard]] std::string_view lastPart(NodeId node) const;
    [[nodiscard]] std::string_view commonQualifier(ClusterId cluster) const;

    const Graph& graph_;
    const Hierarchy& hierarchy_;
    /// What divides the parts of labels such as `java.awt.Frame`, or 0 when they are plain.
    char separator_;
    IdVector<ClusterId, NodeId> hubs_;
    /// Empty for a cluster that no prefix tells from the others.
    IdVector<ClusterId, std::string_view> prefixes_;
    IdVector<ClusterId, bool> leftovers_;
};

}  // namespace strata
