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
#include "hierarchy/small_components.hpp"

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

/// Whether a few strays set the scale, so that half of the points lie on a small spot.
bool pilesUp(std::span<const glm::dvec2> points) {
    constexpr double kLeastSpread = 0.2;
    const auto median = [&](auto&& valueOf) {
        std::vector<double> values(points.size());
        std::ranges::transform(points, values.begin(), valueOf);
        std::ranges::sort(values);
        return values[values.size() / 2];
    };
    const glm::dvec2 middle(median([](glm::dvec2 p) { return p.x; }),
                            median([](glm::dvec2 p) { return p.y; }));
    const auto offset = [&](glm::dvec2 point) { return glm::distance(point, middle); };
    return median(offset) < kLeastSpread * offset(*std::ranges::max_element(points, {}, offset));
}

/// The paper's distance, unless it shows little of the largest component.
Distance suitableDistance(const Adjacency& graph, const Component& largest, const Progress& progress) {
    if (graph.vertexCount() > kComplementNodeLimit) return Distance::Log;
    const auto points = embedComponent(largest.graph, Distance::Complement, kComplementNodeLimit, progress);
    return pilesUp(points) ? Distance::Log : Distance::Complement;
}

/// The radius of a component's points, and of the room around them.
struct ComponentSize {
    double radius;
    double room;
};

/// Areas follow the sizes. But where small components would take much of the plane, they shrink, and their
/// points more than their rooms, so that no cut of the dendrogram runs through them.
std::vector<ComponentSize> componentSizes(std::span<const Component> components) {
    constexpr double kMostAreaOfSmall = 0.6;
    const auto isSmall = [&](std::size_t at) {
        return isSmallComponent(size32(components[at].nodes), size32(components[0].nodes));
    };
    std::vector<ComponentSize> sizes;
    double smallArea = 0;
    double mainArea = 0;
    for (std::size_t at = 0; at < components.size(); ++at) {
        const double radius = std::sqrt(components[at].nodes.size());
        sizes.push_back({radius, radius + 0.5});
        (isSmall(at) ? smallArea : mainArea) += sizes[at].room * sizes[at].room;
    }
    if (smallArea <= kMostAreaOfSmall * mainArea) return sizes;
    const double scale = std::sqrt(kMostAreaOfSmall * mainArea / smallArea);
    for (std::size_t at = 0; at < components.size(); ++at) {
        if (isSmall(at)) sizes[at] = {0.6 * scale * sizes[at].radius, scale * sizes[at].room};
    }
    return sizes;
}

}  // namespace

Embedding embed(const Adjacency& graph, Distance distance, const Progress& progress,
                std::uint32_t exactLimit) {
    const std::uint32_t count = graph.vertexCount();
    if (count == 0) return {};
    const std::uint32_t pivotCount = count <= exactLimit ? count : pivotCountFor(graph);

    std::vector<Component> components = componentsOf(graph);
    if (distance == Distance::Auto) distance = suitableDistance(graph, components[0], progress);
    const std::vector<ComponentSize> sizes = componentSizes(components);
    std::vector<double> rooms(sizes.size());
    std::ranges::transform(sizes, rooms.begin(), &ComponentSize::room);
    const std::vector<glm::dvec2> centres = packDiscs(rooms);

    Embedding points(count);
    const auto place = [&](std::size_t at, const Progress& componentProgress) {
        Component& component = components[at];
        auto local = embedComponent(std::move(component.graph), distance, pivotCount, componentProgress);
        fitInDisc(local, sizes[at].radius);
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
