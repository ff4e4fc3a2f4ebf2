#pragma once

#include <span>

#include "base/progress.hpp"
#include "graph/quotient.hpp"
#include "hierarchy/quality/evidence.hpp"

// Finding and scoring groups in a graph of items, whose weights count the edges between two of them.
namespace strata::community {

/// The two sides of the evidence for dividing some items.
struct GainAndCost {
    double gain = 0;
    double cost = 0;

    void add(const GainAndCost& more) { *this = {gain + more.gain, cost + more.cost}; }
    [[nodiscard]] bool isClear() const { return gain >= kClearEvidence * cost; }
};

/// `loops` has the degree that lies inside each item. It is empty to count only the edges between items.
EdgeShares edgeShares(const Adjacency& links, const Partition& groups, std::span<const float> loops = {});

/// In nats: the cost of saying which group each item is in. With `sizes`, an item counts so many times.
double describingCost(const Partition& groups, std::span<const float> sizes = {});

/// Groups for a connected graph of items, at the resolution that fits them. No groups if there is no
/// structure.
Partition fittedGroups(const Adjacency& links, std::uint64_t seed, std::size_t spareArcs,
                       const Progress& progress);

/// Without their loops, two large items that have no close neighbour look small, and so seem to belong
/// together. This parts the groups whose items are, for their whole `degrees`, linked hardly more than items
/// of different groups.
Partition withoutLooseGroups(const Adjacency& links, std::span<const float> degrees, const Partition& groups);

/// The evidence for a level as a grouping of the items, or infinity if it divides nothing.
double groupingScore(const Adjacency& links, const Partition& groups, const Partition& parents);

}  // namespace strata::community
