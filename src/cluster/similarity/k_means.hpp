#pragma once

#include <span>

#include "base/progress.hpp"
#include "graph/quotient.hpp"

namespace strata {

/// On some graphs the moves would cycle for ever.
inline constexpr int kMostKMeansSweeps = 50;
/// A move must raise the mean by this factor, so that rounding is not taken for a gain.
inline constexpr double kStrictGain = 1 + 1e-6;

// Both return each vertex's cluster as a place in `seeds`, or kNoIndex in a component without a seed. A
// vertex starts with its most similar seed, and then moves to the cluster whose other members are on average
// most similar to it. Seeds stay.

/// From the whole similarity matrix.
std::vector<std::uint32_t> exactKMeans(const Adjacency& graph, std::span<const Vertex> seeds,
                                       const Progress& progress);

/// From the similarities within two hops. A large graph starts from one search out of all seeds. Near-linear.
std::vector<std::uint32_t> twoHopKMeans(const Adjacency& graph, std::span<const Vertex> seeds,
                                        const Progress& progress);

/// The exact start, at one search for each seed.
std::vector<std::uint32_t> mostSimilarSeeds(const Adjacency& graph, std::span<const Vertex> seeds,
                                            const Progress& progress);

/// The clusters while k-means runs, with one vertex's summed similarity to each.
class KMeansState {
public:
    /// A vertex's sums for the cluster it should be in, and for the next best, if it has one.
    struct Choice {
        std::uint32_t best = kNoIndex;
        std::uint32_t second = kNoIndex;
        float bestSum = 0;
        float secondSum = 0;
    };

    KMeansState(std::vector<std::uint32_t> clusterOf, std::span<const Vertex> seeds);

    [[nodiscard]] const std::vector<std::uint32_t>& clusters() const { return clusterOf_; }
    [[nodiscard]] bool mayMove(Vertex v) const {
        return clusterOf_[v] != kNoIndex && seeds_[clusterOf_[v]] != v;
    }

    /// Counts the similarity of the vertex at hand to another member of a cluster.
    void add(std::uint32_t cluster, double similarity) {
        if (similarity <= 0) return;
        if (sums_[cluster] == 0) touched_.push_back(cluster);
        sums_[cluster] += similarity;
    }
    /// Moves the vertex by what was added, and clears that for the next.
    Choice settle(Vertex v);
    /// The mean similarity to the second-best cluster over that to the chosen one, from the present sizes and
    /// the sums at the time of the choice.
    [[nodiscard]] double closeness(const Choice& choice) const;

private:
    std::vector<std::uint32_t> clusterOf_;
    std::span<const Vertex> seeds_;
    std::vector<std::uint32_t> sizes_;
    std::vector<double> sums_;
    std::vector<std::uint32_t> touched_;
};

}  // namespace strata
