#include "layout/spring/simulation.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"

namespace strata::spring {
namespace {

constexpr std::size_t kVerticesPerBlock = 1024;
/// In spacings. Closer vertices push no harder.
constexpr float kSoftening = 1e-3F;
constexpr int kMostRoundsPerTree = 12;
/// Along itself an edge has a stiffness of twice its tension. A little more damps the zigzag of a chain.
constexpr float kStiffnessPerTension = 2.2F;
/// Keeps `residualForce` meaningful inside a mesh, where the pushes from all sides cancel.
constexpr float kTensionShare = 0.01F;

/// How far apart the points would be if they filled a disc evenly, with the spread that they have.
float evenSpacing(std::span<const Point> points) {
    const auto count = static_cast<double>(points.size());
    glm::dvec2 mean(0);
    for (const Point point : points) mean += glm::dvec2(point) / count;
    double squares = 0;
    for (const glm::dvec2 point : points) squares += glm::dot(point - mean, point - mean);
    return static_cast<float>(std::sqrt(2 * kPi * squares) / count);
}

/// Sums over the free vertices, for the work that their edges would do if they drew in towards their centre.
struct ShrinkingWork {
    glm::dvec2 positions{0};
    glm::dvec2 pulls{0};
    double products = 0;
    double count = 0;

    void add(const ShrinkingWork& more) {
        *this = {positions + more.positions, pulls + more.pulls, products + more.products,
                 count + more.count};
    }
    void add(glm::dvec2 position, glm::dvec2 pull) { add({position, pull, glm::dot(position, pull), 1}); }
    [[nodiscard]] double total() const { return glm::dot(positions / count, pulls) - products; }
};

}  // namespace

Adjacency withSpringWeights(Adjacency graph) {
    constexpr double kMostRatio = 4;
    const auto differs = [&](Arc arc) { return arc.weight != graph.arcs.front().weight; };
    if (std::ranges::none_of(graph.arcs, differs)) return withUnitWeights(std::move(graph));
    double logs = 0;
    double count = 0;
    for (const Arc arc : graph.arcs) {
        if (arc.weight <= 0) continue;
        logs += std::log(arc.weight);
        ++count;
    }
    const double typical = std::exp(logs / count);
    for (Arc& arc : graph.arcs) {
        arc.weight = static_cast<float>(std::clamp(arc.weight / typical, 1 / kMostRatio, kMostRatio));
    }
    return graph;
}

Simulation::Simulation(const Adjacency& graph, std::vector<Point> positions, Model model,
                       std::vector<float> mobility)
    : graph_(graph),
      positions_(std::move(positions)),
      mobility_(std::move(mobility)),
      charges_(positions_.size()),
      velocities_(positions_.size(), Point(0)),
      pulls_(positions_.size()),
      pushes_(positions_.size()) {
    const float spacing = evenSpacing(positions_);
    law_ = {model, kSoftening * spacing};
    if (model == Model::Spacing) mostTension_ = spacing;
    // With equal charges, a social graph's dense core collapses to a dot.
    for (Vertex v = 0; v < charges_.size(); ++v) {
        float strength = 0;
        for (const Arc arc : graph[v]) strength += arc.weight;
        charges_[v] = std::sqrt(strength);
    }
}

float Simulation::tensionOf(Point edge) const {
    return std::min(glm::length(edge), mostTension_);
}

Force Simulation::pullOn(Vertex v) const {
    Force force;
    for (const Arc arc : graph_[v]) {
        const Point edge = positions_[arc.to] - positions_[v];
        const float tension = arc.weight * tensionOf(edge);
        force.vector += tension * edge;
        force.stiffness += tension;
    }
    force.stiffness *= kStiffnessPerTension;
    return force;
}

float Simulation::measureForces(const Progress& progress) {
    if (round_ >= nextRebuild_) {
        repulsion_.rebuild(positions_, progress);
        nextRebuild_ = round_ + std::min(kMostRoundsPerTree, round_ + 4);
    }
    const double pushWork = repulsion_.compute(positions_, charges_, law_, pushes_, progress);

    std::vector<ShrinkingWork> blocks(positions_.size() / kVerticesPerBlock + 1);
    forEachBlock(positions_.size(), kVerticesPerBlock, [&](std::size_t begin, std::size_t end) {
        ShrinkingWork block;
        for (auto v = static_cast<Vertex>(begin); v < end; ++v) {
            const Force pull = pullOn(v);
            if (mobilityOf(v) > 0) block.add(positions_[v], pull.vector);
            pulls_[v] = pull;
        }
        blocks[begin / kVerticesPerBlock] = block;
    });
    ShrinkingWork all;
    for (const ShrinkingWork& block : blocks) all.add(block);
    const auto strength = static_cast<float>(all.total() / pushWork);
    return std::isfinite(strength) && strength > 0 ? strength : 0;
}

void Simulation::advance(float momentum, const Progress& progress) {
    const float strength = measureForces(progress);
    ++round_;
    if (strength == 0) return;
    forEachBlock(positions_.size(), 4 * kVerticesPerBlock, [&](std::size_t begin, std::size_t end) {
        for (auto v = static_cast<Vertex>(begin); v < end; ++v) {
            const float stiffness = pulls_[v].stiffness + strength * pushes_[v].stiffness;
            const Point step = mobilityOf(v) / stiffness * (pulls_[v].vector + strength * pushes_[v].vector);
            velocities_[v] = momentum * velocities_[v] + step;
            positions_[v] += velocities_[v];
        }
    });
}

float Simulation::residualForce(const Progress& progress) {
    const float strength = measureForces(progress);
    if (strength == 0) return 1;
    std::vector<float> ratios(positions_.size());
    for (Vertex v = 0; v < ratios.size(); ++v) {
        const Point push = strength * pushes_[v].vector;
        float size = glm::length(push);
        for (const Arc arc : graph_[v]) {
            const Point edge = positions_[arc.to] - positions_[v];
            size += kTensionShare * arc.weight * tensionOf(edge) * glm::length(edge);
        }
        ratios[v] = size > 0 ? glm::length(pulls_[v].vector + push) / size : 1;
    }
    const auto median = ratios.begin() + std::ssize(ratios) / 2;
    std::nth_element(ratios.begin(), median, ratios.end());
    return *median;
}

}  // namespace strata::spring
