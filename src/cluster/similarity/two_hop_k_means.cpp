#include <algorithm>
#include <limits>
#include <queue>

#include "cluster/similarity/k_means.hpp"
#include "cluster/similarity/measure.hpp"
#include "cluster/similarity/similarity.hpp"

namespace strata {
namespace {

/// The arcs that may be walked to search from each seed in turn.
constexpr std::uint64_t kExactStartBudget = 30'000'000;
/// The two-hop paths that a sweep may walk one by one, beyond a few for each edge.
constexpr std::uint64_t kTwoHopPathBudget = 10'000'000;
/// A hub's neighbours are summed up in this many clusters.
constexpr std::size_t kHubTallySize = 12;
/// A vertex whose neighbours have not moved is looked at again only when its second choice is this close.
constexpr double kCloseSecond = 0.97;

/// Dijkstra's search from all seeds at once. It follows the most similar path, where the measure takes the
/// least similar of the shortest.
std::vector<std::uint32_t> nearestSeeds(const Adjacency& graph, std::span<const Vertex> seeds,
                                        const Progress& progress) {
    const Adjacency logGraph = withLogDistances(graph);
    std::vector<std::uint32_t> clusterOf(graph.vertexCount(), kNoIndex);
    std::vector<double> distances(graph.vertexCount(), std::numeric_limits<double>::infinity());
    using Reached = std::pair<double, Vertex>;
    std::priority_queue<Reached, std::vector<Reached>, std::greater<>> queue;
    const auto reach = [&](Vertex v, double distance, std::uint32_t cluster) {
        distances[v] = distance;
        clusterOf[v] = cluster;
        queue.emplace(distance, v);
    };
    for (std::uint32_t cluster = 0; cluster < seeds.size(); ++cluster) reach(seeds[cluster], 0, cluster);
    while (!queue.empty()) {
        progress.throwIfCancelled();
        const auto [distance, v] = queue.top();
        queue.pop();
        if (distance > distances[v]) continue;
        for (const Arc arc : logGraph[v]) {
            const double further = distance + arc.weight;
            if (further < distances[arc.to]) {
                reach(arc.to, further, clusterOf[v]);
            } else if (further == distances[arc.to] && further > 0) {
                clusterOf[arc.to] = std::min(clusterOf[arc.to], clusterOf[v]);
            }
        }
    }
    return clusterOf;
}

/// The start decides much of the result, so it is exact wherever that is cheap.
std::vector<std::uint32_t> startingClusters(const Adjacency& graph, std::span<const Vertex> seeds,
                                            const Progress& progress) {
    const bool cheap =
        seeds.size() * (graph.arcs.size() + 4 * std::size_t{graph.vertexCount()}) <= kExactStartBudget;
    return cheap ? mostSimilarSeeds(graph, seeds, progress) : nearestSeeds(graph, seeds, progress);
}

/// The lowest degree whose vertices, with all of lower degree, have more paths through them than the budget.
std::uint32_t hubDegree(const Adjacency& graph) {
    std::vector<std::uint64_t> pathsByDegree(graph.degree(highestDegreeVertex(graph)) + 1, 0);
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        pathsByDegree[graph.degree(v)] += std::uint64_t{graph.degree(v)} * graph.degree(v);
    }
    std::uint64_t paths = 0;
    std::uint32_t degree = 0;
    for (; degree < pathsByDegree.size(); ++degree) {
        paths += pathsByDegree[degree];
        if (degree > kHubTallySize && paths > kTwoHopPathBudget + 4 * graph.arcs.size()) break;
    }
    return degree;
}

/// K-means in which a vertex sees only the vertices within two hops. A sweep skips those whose choice is
/// unlikely to have changed.
class TwoHopSweeper {
public:
    TwoHopSweeper(const Adjacency& graph, std::span<const Vertex> seeds, const Progress& progress)
        : graph_(withSimilarityWeights(graph)),
          state_(startingClusters(graph, seeds, progress), seeds),
          hubDegree_(hubDegree(graph)),
          choices_(graph.vertexCount()),
          neighbourMoved_(graph.vertexCount(), true),
          tallies_(graph.vertexCount()),
          staleTally_(graph.vertexCount(), true),
          clusterSums_(seeds.size(), 0),
          least_(graph.vertexCount(), kUnreached),
          reached_(graph.vertexCount() + 1) {}

    [[nodiscard]] const std::vector<std::uint32_t>& clusters() const { return state_.clusters(); }

    /// Whether any vertex moved.
    bool sweep(const Progress& progress) {
        for (Vertex v = 0; v < graph_.vertexCount(); ++v) {
            if (staleTally_[v] && isHub(v) && clusters()[v] != kNoIndex) tallyHub(v);
        }
        bool moved = false;
        for (Vertex v = 0; v < graph_.vertexCount(); ++v) {
            if (!state_.mayMove(v) || (!neighbourMoved_[v] && state_.closeness(choices_[v]) < kCloseSecond))
                continue;
            progress.throwIfCancelled();
            const std::uint32_t before = clusters()[v];
            addSimilarities(v);
            choices_[v] = state_.settle(v);
            neighbourMoved_[v] = false;
            if (choices_[v].best == before) continue;
            moved = true;
            for (const Arc arc : graph_[v]) neighbourMoved_[arc.to] = staleTally_[arc.to] = true;
        }
        return moved;
    }

private:
    static constexpr float kUnreached = 2;

    [[nodiscard]] bool isHub(Vertex v) const { return graph_.degree(v) >= hubDegree_; }

    void tallyHub(Vertex hub) {
        std::vector<Arc> tally;
        for (const Arc arc : graph_[hub]) {
            const std::uint32_t cluster = clusters()[arc.to];
            if (clusterSums_[cluster] == 0) tally.push_back({cluster, 0});
            clusterSums_[cluster] += arc.weight;
        }
        for (Arc& entry : tally) entry.weight = std::exchange(clusterSums_[entry.to], 0);
        const auto kept = tally.begin() + static_cast<std::ptrdiff_t>(std::min(tally.size(), kHubTallySize));
        std::partial_sort(tally.begin(), kept, tally.end(), [](Arc a, Arc b) {
            return a.weight != b.weight ? a.weight > b.weight : a.to < b.to;
        });
        tallies_[hub].assign(tally.begin(), kept);
        staleTally_[hub] = false;
    }

    /// A vertex two hops away counts once, by its least similar path, except that each hub adds its whole
    /// tally.
    void addSimilarities(Vertex v) {
        least_[v] = 0;
        for (const Arc arc : graph_[v]) {
            state_.add(clusters()[arc.to], arc.weight);
            least_[arc.to] = 0;
        }
        std::size_t reachedCount = 0;
        for (const Arc first : graph_[v]) {
            if (isHub(first.to)) {
                for (const Arc entry : tallies_[first.to]) {
                    const float itself = entry.to == clusters()[v] ? first.weight : 0;
                    state_.add(entry.to, first.weight * (entry.weight - itself));
                }
                continue;
            }
            for (const Arc second : graph_[first.to]) {
                float& least = least_[second.to];
                reached_[reachedCount] = second.to;
                reachedCount += least == kUnreached ? 1 : 0;
                least = std::min(least, first.weight * second.weight);
            }
        }
        for (const Vertex u : std::span(reached_).first(reachedCount)) {
            state_.add(clusters()[u], std::exchange(least_[u], kUnreached));
        }
        least_[v] = kUnreached;
        for (const Arc arc : graph_[v]) least_[arc.to] = kUnreached;
    }

    Adjacency graph_;
    KMeansState state_;
    std::uint32_t hubDegree_;
    std::vector<KMeansState::Choice> choices_;
    /// Whether a neighbour has moved since the vertex last chose.
    std::vector<bool> neighbourMoved_;

    /// For each hub, arcs to clusters: its summed similarity to its neighbours there when the sweep began.
    std::vector<std::vector<Arc>> tallies_;
    std::vector<bool> staleTally_;

    std::vector<float> clusterSums_;
    std::vector<float> least_;
    std::vector<Vertex> reached_;
};

}  // namespace

std::vector<std::uint32_t> twoHopKMeans(const Adjacency& graph, std::span<const Vertex> seeds,
                                        const Progress& progress) {
    TwoHopSweeper sweeper(graph, seeds, progress);
    for (int sweep = 1; sweep <= kMostKMeansSweeps && sweeper.sweep(progress); ++sweep) {
        progress.report(1 - 3.0F / static_cast<float>(sweep + 3));
    }
    return sweeper.clusters();
}

}  // namespace strata
