#pragma once

#include <array>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "graph/graph.hpp"
#include "hierarchy/hierarchy.hpp"
#include "hierarchy/names/descriptions.hpp"
#include "hierarchy/names/node_labels.hpp"

namespace strata {

/// The names of the nodes and clusters. A cluster has the name that the user or the file gave it, or else the
/// terms that set its members apart, or else its best-connected members, as in "JComponent, JTable and 270
/// more". It refers to the graph and the hierarchy, which must outlive it.
class Names {
public:
    /// Without `terms` it reads no text, and names by members only: O(nodes).
    Names(const Graph& graph, const Hierarchy& hierarchy, std::shared_ptr<const TermIndex> terms = nullptr,
          const Progress& progress = {});
    /// By members only, for another hierarchy over the same graph. A cluster that has the members of a known
    /// one says which in `same`; only the others cost more than a copy.
    Names(const Names& known, const Hierarchy& hierarchy, const IdVector<ClusterId, ClusterId>& same);

    /// For exports: a node's label as the file has it, or a cluster's whole name.
    [[nodiscard]] std::string full(Item item) const;
    /// The same for reading, with percent-escapes decoded.
    [[nodiscard]] std::string title(Item item) const;
    /// For drawing: a node's label loses its package or folder, and an automatic name is shortened.
    [[nodiscard]] std::string brief(Item item) const;

    /// Why a cluster has its automatic name, a sentence for each reason. Empty if its name was given.
    [[nodiscard]] std::vector<std::string> reasons(ClusterId cluster) const;
    /// The best `most` of the terms that are more common in a cluster than around it. Costs the terms of the
    /// cluster around it.
    [[nodiscard]] std::vector<ScoredTerm> overRepresented(ClusterId cluster, std::size_t most) const;
    /// Null if it names by members only.
    [[nodiscard]] const TermIndex* terms() const { return terms_.get(); }

    /// The member with the most neighbours; for a node, itself.
    [[nodiscard]] NodeId hub(Item item) const {
        return item.isNode() ? item.node() : hubs_[item.cluster()][0];
    }
    /// Whether it only gathers small components, so that no member can stand for it.
    [[nodiscard]] bool isLeftover(Item item) const { return item.isCluster() && leftovers_[item.cluster()]; }

private:
    enum class Length { Full, Brief };

    void offerHub(ClusterId cluster, NodeId node);
    void findHubs();
    [[nodiscard]] bool holdsLeftovers(ClusterId cluster) const;
    void findExamples();
    void numberNamesakes();
    [[nodiscard]] std::string memberLabel(NodeId node) const;
    [[nodiscard]] std::string clusterName(ClusterId cluster, Length length) const;
    [[nodiscard]] std::string nameByTerms(ClusterId cluster, Length length) const;
    [[nodiscard]] std::string nameByMembers(ClusterId cluster, Length length) const;

    const Graph& graph_;
    const Hierarchy& hierarchy_;
    NodeLabels labels_;
    std::shared_ptr<const TermIndex> terms_;
    /// The best-connected members, best first.
    IdVector<ClusterId, std::array<NodeId, 3>> hubs_;
    IdVector<ClusterId, bool> leftovers_;
    /// Empty without terms.
    Descriptions descriptions_;
    /// Where a description needs a hub: the best-connected member that has its term.
    std::map<ClusterId, NodeId> examples_;
    /// For the few clusters that nothing else tells from a sibling: a number from 2.
    std::map<ClusterId, int> copyNumbers_;
};

}  // namespace strata
