#include "cluster/similarity/measure.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "cluster/similarity/similarity.hpp"

namespace strata {
namespace {

/// A breadth-first search, a layer at a time, that keeps for each vertex the most remote of its paths with
/// the fewest edges. Remoteness is 1 / s or its logarithm.
class RemotestPaths {
public:
    RemotestPaths(const Adjacency& graph, Vertex source, double atSource)
        : graph_(graph),
          remoteness_(graph.vertexCount(), std::numeric_limits<double>::infinity()),
          states_(graph.vertexCount(), Unseen),
          layer_{source} {
        remoteness_[source] = atSource;
        states_[source] = Settled;
    }

    /// Goes on to the next layer, if there is one. `extend(remoteness, from, arc)` lengthens a path.
    template <class Extend>
    bool advance(Extend&& extend) {
        if (reached_ == graph_.vertexCount()) return false;
        next_.clear();
        for (const Vertex from : layer_) {
            const double sofar = remoteness_[from];
            for (const Arc arc : graph_[from]) {
                if (states_[arc.to] == Settled) continue;
                const double further = extend(sofar, from, arc);
                if (states_[arc.to] == Unseen) {
                    states_[arc.to] = Open;
                    next_.push_back(arc.to);
                    remoteness_[arc.to] = further;
                } else {
                    remoteness_[arc.to] = std::max(remoteness_[arc.to], further);
                }
            }
        }
        for (const Vertex v : next_) states_[v] = Settled;
        reached_ += next_.size();
        layer_.swap(next_);
        return !layer_.empty();
    }

    /// Remoteness as 1 / s: a product of whole numbers, so ties are exact.
    bool advanceByProduct() {
        return advance([&](double sofar, Vertex from, Arc arc) {
            return sofar * (graph_.degree(from) + graph_.degree(arc.to) - 1);
        });
    }

    [[nodiscard]] const std::vector<Vertex>& layer() const { return layer_; }
    [[nodiscard]] std::vector<double>& remoteness() { return remoteness_; }

private:
    enum State : std::uint8_t { Unseen, Open, Settled };

    const Adjacency& graph_;
    std::vector<double> remoteness_;
    std::vector<State> states_;
    std::vector<Vertex> layer_;
    std::vector<Vertex> next_;
    std::size_t reached_ = 1;
};

}  // namespace

Adjacency withSimilarityWeights(Adjacency graph) {
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        for (Arc& arc : std::span(graph.arcs).subspan(graph.offsets[v], graph.degree(v))) {
            arc.weight = static_cast<float>(neighbourSimilarity(graph.degree(v), graph.degree(arc.to)));
        }
    }
    return graph;
}

Adjacency withLogDistances(Adjacency graph) {
    graph = withSimilarityWeights(std::move(graph));
    for (Arc& arc : graph.arcs) arc.weight = -std::log(arc.weight);
    return graph;
}

std::vector<double> logDistanceRow(const Adjacency& logGraph, Vertex source) {
    RemotestPaths search(logGraph, source, 0);
    while (search.advance([](double sofar, Vertex, Arc arc) { return sofar + arc.weight; })) continue;
    return std::move(search.remoteness());
}

std::vector<double> similarityRow(const Adjacency& graph, Vertex source) {
    RemotestPaths search(graph, source, 1);
    while (search.advanceByProduct()) continue;
    std::vector<double> row = std::move(search.remoteness());
    for (double& value : row) value = 1 / value;
    return row;
}

std::vector<SimilarNode> mostSimilar(const Adjacency& graph, NodeId source, std::size_t count) {
    const auto comesFirst = [](const SimilarNode& a, const SimilarNode& b) {
        return a.similarity != b.similarity ? a.similarity > b.similarity : a.node < b.node;
    };
    std::vector<SimilarNode> best;
    RemotestPaths search(graph, source.index, 1);
    while (count > 0 && search.advanceByProduct()) {
        double bestInLayer = 0;
        for (const Vertex v : search.layer()) {
            best.push_back({NodeId(v), 1 / search.remoteness()[v]});
            bestInLayer = std::max(bestInLayer, best.back().similarity);
        }
        if (best.size() < count) continue;
        std::nth_element(best.begin(), best.begin() + static_cast<std::ptrdiff_t>(count - 1), best.end(),
                         comesFirst);
        best.resize(count);
        // Another hop at least halves the similarity.
        if (bestInLayer / 2 < best.back().similarity) break;
    }
    std::sort(best.begin(), best.end(), comesFirst);
    return best;
}

}  // namespace strata
