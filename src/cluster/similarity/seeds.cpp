#include "cluster/similarity/seeds.hpp"

#include <algorithm>
#include <cmath>

#include "base/random.hpp"

namespace strata {
namespace {

/// The seeds kept so far. Each vertex lists the seeds that have it in their neighbourhood, so a candidate is
/// compared with all of them in one walk over its own.
class KeptSeeds {
public:
    KeptSeeds(const Adjacency& graph, int hops)
        : graph_(graph),
          hops_(hops),
          lastCover_(graph.vertexCount(), kNoIndex),
          visited_(graph.vertexCount(), false) {}

    [[nodiscard]] const std::vector<Vertex>& seeds() const { return seeds_; }

    void offer(Vertex candidate) {
        // Without neighbours it shares none, and that is half its degree.
        if (graph_.degree(candidate) == 0 && !seeds_.empty()) return;
        if (staysApart(candidate)) {
            for (const Vertex v : std::span(ball_).subspan(1)) {
                covers_.push_back({v, size32(seeds_), lastCover_[v]});
                lastCover_[v] = size32(covers_) - 1;
            }
            seeds_.push_back(candidate);
            shared_.push_back(0);
        }
        for (const Vertex v : ball_) visited_[v] = false;
        for (const std::uint32_t seed : met_) shared_[seed] = 0;
        met_.clear();
    }

    void keepFirst(std::size_t count) {
        for (; !covers_.empty() && covers_.back().seed >= count; covers_.pop_back()) {
            lastCover_[covers_.back().vertex] = covers_.back().previous;
        }
        seeds_.resize(count);
    }

private:
    struct Cover {
        Vertex vertex;
        std::uint32_t seed;
        std::uint32_t previous;
    };

    /// Gathers the candidate's neighbourhood, but stops as soon as one seed shares too much of it.
    bool staysApart(Vertex candidate) {
        ball_.assign(1, candidate);
        visited_[candidate] = true;
        std::size_t head = 0;
        for (int hop = 0; hop < hops_ && head < ball_.size(); ++hop) {
            for (const std::size_t end = ball_.size(); head < end; ++head) {
                for (const Arc arc : graph_[ball_[head]]) {
                    if (visited_[arc.to]) continue;
                    visited_[arc.to] = true;
                    ball_.push_back(arc.to);
                    if (2 * countShared(arc.to) >= graph_.degree(candidate)) return false;
                }
            }
        }
        return true;
    }

    /// Counts a vertex for each seed that covers it, and returns the highest of their counts.
    std::uint32_t countShared(Vertex v) {
        std::uint32_t most = 0;
        for (std::uint32_t at = lastCover_[v]; at != kNoIndex; at = covers_[at].previous) {
            const std::uint32_t seed = covers_[at].seed;
            if (shared_[seed]++ == 0) met_.push_back(seed);
            most = std::max(most, shared_[seed]);
        }
        return most;
    }

    const Adjacency& graph_;
    int hops_;
    std::vector<Vertex> seeds_;
    std::vector<Cover> covers_;
    std::vector<std::uint32_t> lastCover_;

    std::vector<Vertex> ball_;
    std::vector<bool> visited_;
    std::vector<std::uint32_t> shared_;
    std::vector<std::uint32_t> met_;
};

}  // namespace

double seedThreshold(const Adjacency& graph, double tau) {
    if (graph.vertexCount() == 0) return 0;
    const double mean = static_cast<double>(graph.arcs.size()) / graph.vertexCount();
    double squares = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v)
        squares += (graph.degree(v) - mean) * (graph.degree(v) - mean);
    return mean + tau * std::sqrt(squares / graph.vertexCount());
}

std::vector<Vertex> chooseSeeds(const Adjacency& graph, const ClusterOptions& options,
                                const Progress& progress) {
    const double threshold = seedThreshold(graph, options.tau);
    std::vector<Vertex> candidates;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (graph.degree(v) >= threshold) candidates.push_back(v);
    }
    const auto higherDegree = [&](Vertex a, Vertex b) { return graph.degree(a) > graph.degree(b); };
    std::stable_sort(candidates.begin(), candidates.end(), higherDegree);

    const auto most = static_cast<std::size_t>(std::max(options.maxClusters, 1));
    KeptSeeds kept(graph, options.knn);
    const auto offerUntil = [&](std::span<const Vertex> equals, std::size_t limit) {
        for (std::size_t at = 0; at < equals.size() && kept.seeds().size() < limit; ++at) {
            progress.throwIfCancelled();
            kept.offer(equals[at]);
        }
    };
    for (auto first = candidates.begin(); first != candidates.end() && kept.seeds().size() < most;) {
        const auto last = std::upper_bound(first, candidates.end(), *first, higherDegree);
        const std::size_t before = kept.seeds().size();
        offerUntil({first, last}, most + 1);
        if (kept.seeds().size() > most) {
            // Not all of this degree fit, and file order would crowd them into one corner of a mesh.
            kept.keepFirst(before);
            std::sort(first, last, [](Vertex a, Vertex b) { return mixBits(a) < mixBits(b); });
            offerUntil({first, last}, most);
        }
        first = last;
    }
    std::vector<Vertex> seeds = kept.seeds();
    std::sort(seeds.begin(), seeds.end());
    return seeds;
}

}  // namespace strata
