#include "cluster/embedding/embedding.hpp"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numeric>

#include "base/parallel.hpp"
#include "cluster/embedding/sample.hpp"
#include "cluster/embedding/scaling.hpp"
#include "cluster/similarity/measure.hpp"
#include "geometry/packing.hpp"
#include "graph/components.hpp"

namespace strata {
namespace {

constexpr std::uint32_t kComplementNodeLimit = 300;

/// As many as a fixed amount of searching allows, so that middling graphs come close to the exact result.
std::uint32_t pivotCountFor(const Adjacency& graph) {
    const std::size_t searchCost = graph.arcs.size() + 8 * std::size_t{graph.vertexCount()};
    return static_cast<std::uint32_t>(std::clamp<std::size_t>(60'000'000 / searchCost, 50, 300));
}

/// Puts the mean on the origin and the farthest point at `radius`.
void fitInDisc(std::span<glm::dvec2> points, double radius) {
    const glm::dvec2 mean =
        std::accumulate(points.begin(), points.end(), glm::dvec2(0)) / static_cast<double>(points.size());
    double farthest = 0;
    for (const glm::dvec2 point : points) farthest = std::max(farthest, glm::distance(point, mean));
    for (glm::dvec2& point : points) point = (point - mean) * (farthest > 0 ? radius / farthest : 0);
}

/// An eigenvector's sign is arbitrary. Turning each axis's long tail to the positive side settles it.
void orientAxes(std::span<glm::dvec2> points) {
    glm::dvec2 cubes(0);
    for (const glm::dvec2 point : points) cubes += point * point * point;
    for (glm::dvec2& point : points) point *= glm::dvec2(cubes.x < 0 ? -1 : 1, cubes.y < 0 ? -1 : 1);
}

/// With no more vertices than `pivotCount`, the result is exact.
std::vector<glm::dvec2> embedComponent(Adjacency component, Distance distance, std::uint32_t pivotCount,
                                       const Progress& progress) {
    const std::uint32_t count = component.vertexCount();
    // Two lone neighbours have similarity 1, so they too are one point.
    if (count <= 2) return {count, glm::dvec2(0)};
    const Adjacency logGraph = withLogDistances(std::move(component));
    const DistanceRows rows = [&](Vertex from) {
        if (distance == Distance::Log) return logDistanceRow(logGraph, from);
        std::vector<double> row = similarityRow(logGraph, from);
        for (double& value : row) value = 1 - value;
        return row;
    };
    return count <= pivotCount ? classicalScaling(count, rows, progress)
                               : pivotScaling(count, evenSample(count, pivotCount), rows, progress);
}

}  // namespace

Embedding embed(const Adjacency& graph, Distance distance, const Progress& progress,
                std::uint32_t exactLimit) {
    const std::uint32_t count = graph.vertexCount();
    if (count == 0) return {};
    if (distance == Distance::Auto)
        distance = count <= kComplementNodeLimit ? Distance::Complement : Distance::Log;
    const std::uint32_t pivotCount = count <= exactLimit ? count : pivotCountFor(graph);

    std::vector<Component> components = componentsOf(graph);
    const auto radiusOf = [](const Component& component) { return std::sqrt(component.nodes.size()); };
    std::vector<double> rooms;
    rooms.reserve(components.size());
    for (const Component& component : components) rooms.push_back(radiusOf(component) + 0.5);
    const std::vector<glm::dvec2> centres = packDiscs(rooms);

    Embedding points(count);
    const auto place = [&](std::size_t at, const Progress& componentProgress) {
        Component& component = components[at];
        auto local = embedComponent(std::move(component.graph), distance, pivotCount, componentProgress);
        fitInDisc(local, radiusOf(component));
        orientAxes(local);
        for (Vertex v = 0; v < local.size(); ++v) points[component.nodes[v]] = centres[at] + local[v];
    };
    place(0, progress);
    forEachBlock(centres.size() - 1, 16, [&](std::size_t begin, std::size_t end) {
        for (std::size_t at = begin; at < end; ++at) place(at + 1, Progress{progress.stop});
    });
    fitInDisc(points, 1);
    return points;
}

}  // namespace strata
