#include "graph/measures/cohesion.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>

#include "base/parallel.hpp"

namespace strata {
namespace {

/// Each edge once, in the row of its end of lower degree. No row is then longer than √(2 × edges).
Adjacency towardsHigherDegree(const Adjacency& graph) {
    Adjacency upward;
    upward.arcs.reserve(graph.edgeCount());
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        for (const Arc arc : graph[v]) {
            if (std::pair(graph.degree(v), v) < std::pair(graph.degree(arc.to), arc.to))
                upward.arcs.push_back(arc);
        }
        upward.offsets.push_back(size32(upward.arcs));
    }
    return upward;
}

void forEachCommonNeighbour(std::span<const Arc> one, std::span<const Arc> other, auto&& visit) {
    for (std::size_t a = 0, b = 0; a < one.size() && b < other.size();) {
        const Vertex first = one[a].to;
        const Vertex second = other[b].to;
        if (first == second) visit(first);
        a += first <= second ? 1 : 0;
        b += second <= first ? 1 : 0;
    }
}

}  // namespace

std::vector<double> coreNumbers(const Adjacency& graph, const Progress& progress) {
    constexpr std::uint32_t kReportEvery = 65536;
    const std::uint32_t count = graph.vertexCount();
    // The vertices stay sorted by their remaining degree, and `starts` says where each degree begins.
    Partition remaining{std::vector<std::uint32_t>(count), 1};
    std::vector<std::uint32_t>& degrees = remaining.partOf;
    for (Vertex v = 0; v < count; ++v) {
        degrees[v] = graph.degree(v);
        remaining.partCount = std::max(remaining.partCount, degrees[v] + 1);
    }
    PartMembers sorted(remaining);
    std::vector<std::uint32_t>& starts = sorted.offsets;
    std::vector<std::uint32_t> places(count);
    for (std::uint32_t at = 0; at < count; ++at) places[sorted.vertices[at]] = at;

    for (std::uint32_t at = 0; at < count; ++at) {
        if (at % kReportEvery == 0) progress.report(static_cast<float>(at) / static_cast<float>(count));
        const Vertex v = sorted.vertices[at];
        for (const Arc arc : graph[v]) {
            if (degrees[arc.to] <= degrees[v]) continue;
            const std::uint32_t front = starts[degrees[arc.to]--]++;
            const Vertex displaced = sorted.vertices[front];
            std::swap(sorted.vertices[front], sorted.vertices[places[arc.to]]);
            std::swap(places[displaced], places[arc.to]);
        }
    }
    return {degrees.begin(), degrees.end()};
}

std::vector<double> localClustering(const Adjacency& graph, const Progress& progress) {
    const Adjacency upward = towardsHigherDegree(graph);
    std::vector<std::atomic<std::uint64_t>> triangles(graph.vertexCount());
    std::atomic<std::size_t> done = 0;
    forEachBlock(graph.vertexCount(), 512, [&](std::size_t begin, std::size_t end) {
        for (auto v = static_cast<Vertex>(begin); v < end; ++v) {
            for (const Arc arc : upward[v]) {
                std::uint64_t found = 0;
                forEachCommonNeighbour(upward[v], upward[arc.to], [&](Vertex third) {
                    ++triangles[third];
                    ++found;
                });
                triangles[v] += found;
                triangles[arc.to] += found;
            }
        }
        progress.report(static_cast<float>(done += end - begin) / static_cast<float>(graph.vertexCount()));
    });
    std::vector<double> shares(graph.vertexCount());
    for (Vertex v = 0; v < shares.size(); ++v) {
        const double degree = graph.degree(v);
        if (degree >= 2) shares[v] = 2 * static_cast<double>(triangles[v]) / (degree * (degree - 1));
    }
    return shares;
}

std::vector<double> participation(const Adjacency& graph, const Partition& partition) {
    std::vector<double> coefficients(graph.vertexCount());
    std::vector<double> counts(partition.partCount);
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        for (const Arc arc : graph[v]) ++counts[partition.partOf[arc.to]];
        double squares = 0;
        for (const Arc arc : graph[v]) {
            const double inPart = std::exchange(counts[partition.partOf[arc.to]], 0);
            squares += inPart * inPart;
        }
        const double degree = graph.degree(v);
        if (degree > 0) coefficients[v] = 1 - squares / (degree * degree);
    }
    return coefficients;
}

}  // namespace strata
