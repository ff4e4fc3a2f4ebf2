#pragma once

#include "hierarchy/item_link.hpp"
#include "pipeline/snapshot.hpp"
#include "platform/atomic_file.hpp"

namespace strata {

/// How a link's edges are listed.
struct EdgeOrder {
    static constexpr int kWeight = 0;
    static constexpr int kSource = 1;
    static constexpr int kTarget = 2;
    /// The graph's edge attributes follow.
    static constexpr int kFirstAttribute = 3;

    int column = kWeight;
    bool descending = true;

    bool operator==(const EdgeOrder&) const = default;
};

struct EdgeTotal {
    std::size_t count = 0;
    double weight = 0;

    void add(const Edge& edge) {
        ++count;
        weight += edge.weight;
    }
};

/// A node or a cluster, with the edges that it has in some link.
struct LinkShare {
    Item item;
    EdgeTotal total;
};

/// The file's own edges behind a link.
struct LinkDetails {
    /// The items below belong to this clustering.
    std::shared_ptr<const Clustering> clustering;
    ItemLink link;
    EdgeOrder order;
    /// From the first end to the second, and back.
    EdgeTotal forward;
    EdgeTotal backward;
    /// For each end, the members with the most weight in the link, heaviest first.
    std::array<std::vector<LinkShare>, 2> carriers;
    /// Rows of the graph's `edges`.
    std::vector<std::uint32_t> edges;
};

/// Throws Error, in words for the user, if one end holds the other.
void checkLink(const Clustering& clustering, ItemLink link);
/// What stands for a link in another clustering; none if one end would hold the other.
ItemLink counterpart(ItemLink link, const Clustering& from, const Clustering& to);

/// One pass over the graph's edges, so it runs on a worker.
LinkDetails gatherLink(std::shared_ptr<const Clustering> clustering, ItemLink link, EdgeOrder order = {});
/// The entries of a level that have edges to or from the item, heaviest first. One pass over the edges.
std::vector<LinkShare> linksOf(const Clustering& clustering, Item item, LevelId level);

/// The first `mostRows` edges as a table with a header. Cells are quoted as in CSV.
void writeLinkEdges(const LinkDetails& details, char separator, std::size_t mostRows, const Sink& sink);

}  // namespace strata
