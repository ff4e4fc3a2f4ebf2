#include "cluster/similarity/k_means.hpp"

#include <algorithm>
#include <limits>

#include "base/parallel.hpp"
#include "cluster/similarity/measure.hpp"
#include "cluster/similarity/similarity.hpp"

namespace strata {

std::vector<std::uint32_t> mostSimilarSeeds(const Adjacency& graph, std::span<const Vertex> seeds,
                                            const Progress& progress) {
    const Adjacency logGraph = withLogDistances(graph);
    std::vector<std::uint32_t> clusterOf(graph.vertexCount(), kNoIndex);
    std::vector<double> nearest(graph.vertexCount(), std::numeric_limits<double>::infinity());
    for (std::uint32_t cluster = 0; cluster < seeds.size(); ++cluster) {
        progress.throwIfCancelled();
        const std::vector<double> distances = logDistanceRow(logGraph, seeds[cluster]);
        for (Vertex v = 0; v < graph.vertexCount(); ++v) {
            // Two seeds alone in a component are at distance 0, and each must keep its own cluster.
            if (distances[v] * kStrictGain < nearest[v] || v == seeds[cluster]) {
                nearest[v] = distances[v];
                clusterOf[v] = cluster;
            }
        }
    }
    return clusterOf;
}

KMeansState::KMeansState(std::vector<std::uint32_t> clusterOf, std::span<const Vertex> seeds)
    : clusterOf_(std::move(clusterOf)), seeds_(seeds), sizes_(seeds.size(), 0), sums_(seeds.size(), 0) {
    for (const std::uint32_t cluster : clusterOf_) {
        if (cluster != kNoIndex) ++sizes_[cluster];
    }
}

KMeansState::Choice KMeansState::settle(Vertex v) {
    const std::uint32_t own = clusterOf_[v];
    --sizes_[own];
    const auto worth = [&](std::uint32_t cluster) {
        return sums_[cluster] / sizes_[cluster] * (cluster == own ? kStrictGain : 1);
    };
    const auto beats = [&](std::uint32_t a, std::uint32_t b) {
        return b == kNoIndex || (worth(a) != worth(b) ? worth(a) > worth(b) : a < b);
    };
    Choice choice{own};
    for (const std::uint32_t cluster : touched_) {
        if (cluster == own || !beats(cluster, choice.second)) continue;
        choice.second = cluster;
        if (beats(choice.second, choice.best)) std::swap(choice.second, choice.best);
    }
    choice.bestSum = static_cast<float>(sums_[choice.best]);
    if (choice.second != kNoIndex) choice.secondSum = static_cast<float>(sums_[choice.second]);

    clusterOf_[v] = choice.best;
    ++sizes_[choice.best];
    for (const std::uint32_t cluster : touched_) sums_[cluster] = 0;
    touched_.clear();
    return choice;
}

double KMeansState::closeness(const Choice& choice) const {
    if (choice.second == kNoIndex) return 0;
    return static_cast<double>(choice.secondSum) / sizes_[choice.second] * (sizes_[choice.best] - 1) /
           choice.bestSum;
}

std::vector<std::uint32_t> exactKMeans(const Adjacency& graph, std::span<const Vertex> seeds,
                                       const Progress& progress) {
    KMeansState state(mostSimilarSeeds(graph, seeds, progress), seeds);
    std::vector<std::vector<float>> matrix(graph.vertexCount());
    forEachBlock(graph.vertexCount(), 16, [&](std::size_t begin, std::size_t end) {
        for (auto v = static_cast<Vertex>(begin); v < end; ++v) {
            progress.throwIfCancelled();
            if (!state.mayMove(v)) continue;
            const std::vector<double> row = similarityRow(graph, v);
            matrix[v].assign(row.begin(), row.end());
            matrix[v][v] = 0;
        }
    });

    bool moved = true;
    for (int sweep = 0; moved && sweep < kMostKMeansSweeps; ++sweep) {
        progress.throwIfCancelled();
        moved = false;
        for (Vertex v = 0; v < graph.vertexCount(); ++v) {
            if (!state.mayMove(v)) continue;
            for (Vertex u = 0; u < graph.vertexCount(); ++u) state.add(state.clusters()[u], matrix[v][u]);
            const std::uint32_t before = state.clusters()[v];
            moved |= state.settle(v).best != before;
        }
    }
    return state.clusters();
}

}  // namespace strata
