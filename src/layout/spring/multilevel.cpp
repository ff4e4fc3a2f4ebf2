#include "layout/spring/multilevel.hpp"

#include <algorithm>
#include <cmath>
#include "hierarchy/partitions.hpp"

namespace strata::spring {
namespace {

constexpr std::uint32_t kCoarsestSize = 4;
constexpr std::size_t kLargestUnfolding = 300;
constexpr float kMomentum = 0.85F;
/// In coarse edge lengths: how far the vertices of a group are scattered when it is expanded.
constexpr float kScatter = 0.1F;
/// The last rounds on a graph lose their momentum, so that it comes to rest.
constexpr int kBrakingRounds = 6;

/// Small graphs decide whether the picture is folded, and cost next to nothing.
int roundsFor(std::uint32_t vertexCount, bool isFinest) {
    const double rounds = std::clamp(2000 / std::sqrt(vertexCount), isFinest ? 24.0 : 12.0, 200.0);
    return static_cast<int>(std::min(rounds, 10.0 * vertexCount));
}

/// Pairs each vertex with its most strongly linked free neighbour. Those left over join a neighbour's group,
/// so the graph at least halves, even a star.
Partition neighbourGroups(const Adjacency& graph, std::span<const float> masses) {
    Partition groups{std::vector<std::uint32_t>(graph.vertexCount(), kNoIndex)};
    std::vector<float> groupMasses;
    const auto best = [&](Vertex v, auto&& massOf) {
        Vertex found = kNoIndex;
        float bestScore = 0;
        for (const Arc arc : graph[v]) {
            if (const float score = arc.weight / massOf(arc.to); score > bestScore) {
                found = arc.to;
                bestScore = score;
            }
        }
        return found;
    };
    const auto isFree = [&](Vertex v) { return groups.partOf[v] == kNoIndex; };
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (!isFree(v)) continue;
        const Vertex mate = best(v, [&](Vertex other) { return isFree(other) ? masses[other] : -1; });
        if (mate == kNoIndex) continue;
        groups.partOf[v] = groups.partOf[mate] = groups.partCount++;
        groupMasses.push_back(masses[v] + masses[mate]);
    }
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (!isFree(v)) continue;
        groups.partOf[v] =
            groups.partOf[best(v, [&](Vertex other) { return groupMasses[groups.partOf[other]]; })];
        groupMasses[groups.partOf[v]] += masses[v];
    }
    return groups;
}

Point inUnitDisc(Random& random) {
    while (true) {
        const Point point{2 * random.unit() - 1, 2 * random.unit() - 1};
        if (glm::dot(point, point) <= 1) return point;
    }
}

}  // namespace

Multilevel::Multilevel(const Adjacency& graph, Random random, const Progress& progress)
    : finest_(graph), random_(random) {
    std::vector<float> masses(graph.vertexCount(), 1);
    while (masses.size() > kCoarsestSize) {
        progress.throwIfCancelled();
        const Adjacency& finer = graphAt(contractions_.size());
        Partition groups = neighbourGroups(finer, masses);
        if (groups.partCount < 3) break;
        masses = sumByPart(masses, groups);
        Adjacency coarser = quotient(finer, groups);
        contractions_.push_back({std::move(groups), std::move(coarser)});
    }
    // The summed weights have chosen the groups. As springs they would crush the heavy ones together.
    for (Contraction& contraction : contractions_)
        contraction.graph = withUnitWeights(std::move(contraction.graph));
    std::vector<Point> positions(masses.size());
    for (Point& position : positions) position = inUnitDisc(random_);
    start(std::move(positions));
}

void Multilevel::start(std::vector<Point> positions) {
    roundsLeft_ = roundsFor(size32(positions), contractions_.empty());
    const bool unfolding = !contractions_.empty() && positions.size() <= kLargestUnfolding;
    simulation_.emplace(graphAt(contractions_.size()), std::move(positions),
                        unfolding ? Model::Unfolding : Model::Spacing);
}

void Multilevel::advance(std::size_t work, const Progress& progress) {
    for (std::size_t done = 0; done < work && !settled(); done += simulation_->positions().size()) {
        if (roundsLeft_ == 0) {
            std::vector<Point> finer = expanded(simulation_->positions(), contractions_.size());
            contractions_.pop_back();
            start(std::move(finer));
        }
        const float braking = std::min(1.0F, static_cast<float>(--roundsLeft_) / kBrakingRounds);
        simulation_->advance(kMomentum * braking, progress);
    }
}

std::vector<Point> Multilevel::expanded(std::span<const Point> coarse, std::size_t depth) const {
    const Adjacency& graph = graphAt(depth - 1);
    const std::vector<std::uint32_t>& groupOf = contractions_[depth - 1].groups.partOf;

    std::vector<float> reach(coarse.size());
    for (Vertex group = 0; group < coarse.size(); ++group) {
        float sum = 0;
        for (const Arc arc : graphAt(depth)[group]) sum += glm::distance(coarse[group], coarse[arc.to]);
        reach[group] = kScatter * sum / static_cast<float>(graphAt(depth).degree(group));
    }

    Random random(Random(random_).next(), depth);
    std::vector<Point> fine(graph.vertexCount());
    for (Vertex v = 0; v < fine.size(); ++v) {
        Point around(0);
        for (const Arc arc : graph[v]) around += coarse[groupOf[arc.to]];
        around /= static_cast<float>(graph.degree(v));
        fine[v] = (coarse[groupOf[v]] + around) / 2.0F + reach[groupOf[v]] * inUnitDisc(random);
    }
    return fine;
}

std::vector<Point> Multilevel::positions() const {
    std::vector<Point> positions = simulation_->positions();
    for (std::size_t depth = contractions_.size(); depth > 0; --depth) positions = expanded(positions, depth);
    return positions;
}

}  // namespace strata::spring
