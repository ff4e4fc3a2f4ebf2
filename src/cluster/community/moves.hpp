#pragma once

#include <algorithm>
#include <bit>
#include <span>
#include <vector>

#include "base/progress.hpp"
#include "base/random.hpp"
#include "graph/adjacency.hpp"

namespace strata::community {

/// A graph whose vertices may each stand for many nodes, with what modularity needs to know of them.
struct ModularityGraph {
    const Adjacency& graph;
    /// The summed strength of the nodes in each vertex.
    std::span<const float> volumes;
    /// The resolution over the total volume. Joining volumes a and b over weight w gains w - penalty * a * b.
    float penalty;
};

/// The label with the highest positive gain, and the lowest among equals. Positive floats order as their bits
/// do, so this is one integer maximum, where a comparison would be a branch that cannot be predicted.
class BestGain {
public:
    void offer(std::uint32_t label, float gain) {
        best_ = std::max(best_, (std::int64_t{std::bit_cast<std::int32_t>(gain)} << 32U) | ~label);
    }
    [[nodiscard]] std::uint32_t labelOr(std::uint32_t fallback) const {
        return (best_ >> 32U) > 0 ? ~static_cast<std::uint32_t>(best_) : fallback;
    }

private:
    std::int64_t best_ = 0;
};

/// Every vertex once: in runs of consecutive vertices, whose rows are near in memory, and within a run by
/// degree and then at random. Loops over rows of equal length are about twice as fast, since their ends are
/// predicted.
std::vector<Vertex> visitingOrder(const Adjacency& graph, Random& random, bool byDegree = true);

/// Moves vertices to the neighbouring community where they gain most, for at most `mostSweeps` sweeps that
/// each visit only those whose neighbours moved. Labels are below the vertex count. Returns the number of
/// moves.
///
/// A large graph is swept in rounds of several batches at once. Each batch sees its own moves at once and the
/// others' after the round, so the result does not depend on the threads.
std::size_t moveVertices(const ModularityGraph& network, std::span<const Vertex> order,
                         std::vector<std::uint32_t>& labels, int mostSweeps, const Progress& progress);

}  // namespace strata::community
