#pragma once

#include <string>
#include <vector>

#include "cluster/similarity/similarity.hpp"
#include "pipeline/snapshot.hpp"

namespace strata {

/// What the inspector tells of a node or a cluster.
struct ItemDetails {
    struct Neighbour {
        Item item;
        double weight = 0;
        /// In a directed graph, the weight towards it and the weight from it.
        double outgoing = 0;
        double incoming = 0;
    };
    struct Share {
        std::string value;
        std::uint32_t count;
    };
    struct Mix {
        std::string attribute;
        /// Commonest first.
        std::vector<Share> shares;
    };

    struct DistinctiveTerm {
        std::string text;
        std::string explanation;
        /// Its shares of the cluster, and of the one around it.
        float inside;
        float around;
    };

    /// The items below belong to this clustering.
    std::shared_ptr<const Clustering> clustering;
    Item item;
    /// On the item's own level, strongest first.
    std::vector<Neighbour> neighbours;

    std::size_t innerEdges = 0;
    /// The share of the pairs of members that are neighbours.
    double density = 0;
    /// How many parts of it no edge inside joins.
    std::uint32_t pieces = 1;
    std::vector<NodeId> topMembers;
    std::vector<Mix> mixes;
    /// What is most over-represented in a cluster, best first.
    std::vector<DistinctiveTerm> distinctive;

    std::vector<SimilarNode> similar;
    /// For a hub, `similar` counts shared neighbours instead.
    bool byNeighbours = false;
};

/// Costs the edges of the item's members, so it runs on a worker.
ItemDetails gatherDetails(const Snapshot& snapshot, Item item);

/// The commonest values of an attribute among some nodes.
std::vector<ItemDetails::Share> commonestValues(const Attribute& attribute, std::span<const NodeId> nodes,
                                                std::size_t most);

/// Whether the text is an http or https address that is safe to hand to a browser.
bool isWebAddress(std::string_view text);

}  // namespace strata
