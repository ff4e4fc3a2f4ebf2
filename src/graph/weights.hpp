#pragma once

#include <memory>

#include "graph/graph.hpp"

namespace strata {

/// Whether a large weight means near or far. `Auto` goes by the name of the weights' column.
enum class WeightMeaning { Auto, Strength, Distance };
/// Whether a negative edge keeps its ends apart, or counts by its absolute value. `Auto` is `Apart` if any
/// weight is positive.
enum class NegativeWeights { Auto, Apart, Size };

bool weightsAreDistances(const Graph& graph, WeightMeaning meaning);
bool negativesRepel(const Graph& graph, NegativeWeights rule);

/// How strongly each pair of neighbours attracts or repels.
struct Bonds {
    /// Every pair, with weight 0 where it does not attract.
    std::shared_ptr<const Adjacency> pairs;
    /// The pairs that attract.
    std::shared_ptr<const Adjacency> attracting;
    /// The pairs that repel, with positive weights. Null if none does.
    std::shared_ptr<const Adjacency> repelling;
};

/// A distance d becomes the strength median / d, and the edges of one pair add up with their signs. Where
/// that changes nothing, the result is the graph's own adjacency. O(edges log edges).
Bonds bondsOf(const std::shared_ptr<const Graph>& graph, WeightMeaning meaning, NegativeWeights rule);

}  // namespace strata
