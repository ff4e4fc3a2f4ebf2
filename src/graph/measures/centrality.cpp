#include "graph/measures/centrality.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>

#include "base/parallel.hpp"
#include "base/random.hpp"

namespace strata {
namespace {

/// The shortest paths from one source at a time.
class PathCounter {
public:
    explicit PathCounter(const Adjacency& graph)
        : graph_(graph), distances_(graph.vertexCount(), kNoIndex), paths_(graph.vertexCount()) {}

    void addDependencies(Vertex source, std::vector<double>& totals) {
        search(source);
        // From the farthest vertices back. Each one's count of paths is replaced by the dependency that it
        // passes on for each path that reaches it.
        for (std::size_t at = order_.size(); at-- > 1;) {
            const Vertex v = order_[at];
            long double perPath = 0;
            for (const Arc arc : graph_[v]) {
                if (distances_[arc.to] == distances_[v] + 1) perPath += paths_[arc.to];
            }
            totals[v] += static_cast<double>(perPath * paths_[v]);
            paths_[v] = 1 / paths_[v] + perPath;
        }
        for (const Vertex v : order_) distances_[v] = kNoIndex;
    }

private:
    void search(Vertex source) {
        order_.assign(1, source);
        distances_[source] = 0;
        paths_[source] = 1;
        for (std::size_t head = 0; head < order_.size(); ++head) {
            const Vertex v = order_[head];
            for (const Arc arc : graph_[v]) {
                if (distances_[arc.to] == kNoIndex) {
                    distances_[arc.to] = distances_[v] + 1;
                    paths_[arc.to] = paths_[v];
                    order_.push_back(arc.to);
                } else if (distances_[arc.to] == distances_[v] + 1) {
                    paths_[arc.to] += paths_[v];
                }
            }
        }
    }

    const Adjacency& graph_;
    std::vector<std::uint32_t> distances_;
    /// A large grid has more shortest paths than a double can count.
    std::vector<long double> paths_;
    std::vector<Vertex> order_;
};

std::vector<Vertex> sampleOfVertices(std::uint32_t vertexCount, std::uint32_t count) {
    std::vector<Vertex> vertices(vertexCount);
    std::iota(vertices.begin(), vertices.end(), 0);
    Random random(1);
    for (std::uint32_t at = 0; at < count; ++at)
        std::swap(vertices[at], vertices[at + random.below(vertexCount - at)]);
    vertices.resize(count);
    return vertices;
}

}  // namespace

std::vector<double> pageRank(const Adjacency& incoming, bool symmetric, const Progress& progress) {
    // It solves rank = 1 + damping × (the rank that arrives), and scales the result to a sum of 1.
    constexpr double kDamping = 0.85;
    constexpr double kTolerance = 1e-9;
    constexpr std::size_t kBlock = 4096;
    const std::size_t count = incoming.vertexCount();
    std::vector<double> outDegrees(count);
    for (const Arc arc : incoming.arcs) ++outDegrees[arc.to];
    for (double& degree : outDegrees) degree = std::max(degree, 1.0);

    // These hold a vertex's rank divided by its out-degree, which is what each of its edges carries.
    std::vector<double> current(count);
    std::vector<double> previous(count);
    std::vector<double> changes(count / kBlock + 1);
    double boost = 1;
    double change = 1;
    for (int pass = 1; change > kTolerance; ++pass) {
        forEachBlock(count, kBlock, [&](std::size_t begin, std::size_t end) {
            double most = 0;
            for (auto v = static_cast<Vertex>(begin); v < end; ++v) {
                double arriving = 0;
                for (const Arc arc : incoming[v]) arriving += current[arc.to];
                const double next = (1 + kDamping * arriving) / outDegrees[v];
                most = std::max(most, std::abs(1 - current[v] / next));
                previous[v] += boost * (next - previous[v]);
            }
            changes[begin / kBlock] = most;
        });
        current.swap(previous);
        change = std::ranges::max(changes);
        // Chebyshev acceleration (Golub and Varga, 1961), which needs real eigenvalues.
        if (symmetric) boost = 1 / (1 - kDamping * kDamping * (pass == 1 ? 0.5 : boost / 4));
        progress.report(static_cast<float>(std::clamp(std::log(change) / std::log(kTolerance), 0.0, 1.0)));
    }
    for (Vertex v = 0; v < count; ++v) current[v] *= outDegrees[v];
    const double total = std::accumulate(current.begin(), current.end(), 0.0);
    for (double& rank : current) rank /= total;
    return current;
}

std::uint32_t betweennessSources(const Adjacency& graph) {
    constexpr std::size_t kBudget = 100'000'000;
    constexpr std::size_t kFewestSources = 256;
    const std::size_t affordable = kBudget / std::max<std::size_t>(graph.edgeCount(), 1);
    return static_cast<std::uint32_t>(
        std::min<std::size_t>(graph.vertexCount(), std::max(affordable, kFewestSources)));
}

std::vector<double> betweenness(const Adjacency& graph, std::uint32_t sourceCount, const Progress& progress) {
    // Each block has its own sums, which are added in a fixed order.
    constexpr std::size_t kBlocks = 16;
    const std::vector<Vertex> sources = sampleOfVertices(graph.vertexCount(), sourceCount);
    const std::size_t blockSize = sources.size() / kBlocks + 1;
    std::vector<std::vector<double>> sums(kBlocks);
    std::atomic<std::uint32_t> done = 0;
    forEachBlock(sources.size(), blockSize, [&](std::size_t begin, std::size_t end) {
        PathCounter counter(graph);
        std::vector<double>& own = sums[begin / blockSize];
        own.resize(graph.vertexCount());
        for (std::size_t at = begin; at < end; ++at) {
            counter.addDependencies(sources[at], own);
            progress.report(static_cast<float>(++done) / static_cast<float>(sourceCount));
        }
    });
    // Each pair was met from both of its ends.
    const double scale = 0.5 * graph.vertexCount() / std::max(sourceCount, 1U);
    std::vector<double> totals(graph.vertexCount());
    for (const std::vector<double>& own : sums) {
        for (Vertex v = 0; v < own.size(); ++v) totals[v] += scale * own[v];
    }
    return totals;
}

}  // namespace strata
