#include "cluster/community/signed.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "cluster/community/parts.hpp"

namespace strata::community {
namespace {

double totalWeightOf(const Adjacency& graph) {
    return std::accumulate(graph.arcs.begin(), graph.arcs.end(), 0.0,
                           [](double sum, Arc arc) { return sum + arc.weight; });
}

/// The edges of one sign, between vertices that may each stand for a community of a finer graph.
struct SignedLayer {
    Adjacency links;
    /// These include the edges inside a vertex.
    std::vector<double> strengths;
    /// 1 for attracting edges and -1 for repelling ones.
    double sign;
    /// Times two strengths, it is the weight that chance would put between them.
    double chance;

    SignedLayer(const Adjacency& graph, double ofSign, double resolution)
        : links(graph),
          strengths(graph.vertexCount()),
          sign(ofSign),
          chance(resolution / std::max(totalWeightOf(graph), 1e-300)) {
        for (Vertex v = 0; v < graph.vertexCount(); ++v) {
            for (const Arc arc : graph[v]) strengths[v] += arc.weight;
        }
    }

    [[nodiscard]] std::vector<double> volumesOf(const Partition& parts, std::size_t size) const {
        std::vector<double> volumes(size);
        for (Vertex v = 0; v < strengths.size(); ++v) volumes[parts.partOf[v]] += strengths[v];
        return volumes;
    }
};

using SignedLayers = std::array<SignedLayer, 2>;

/// Moves each vertex to the community that gains most, among those that attract it and a new one.
class SignedMover {
public:
    SignedMover(const SignedLayers& layers, Partition& parts)
        : layers_(layers),
          parts_(parts),
          sizes_(parts.partOf.size() + 1),
          weights_(sizes_.size()),
          volumes_{layers[0].volumesOf(parts, sizes_.size()), layers[1].volumesOf(parts, sizes_.size())} {
        for (const std::uint32_t part : parts.partOf) ++sizes_[part];
        for (std::uint32_t part = parts.partCount; part < sizes_.size(); ++part) unused_.push_back(part);
        parts.partCount = size32(sizes_);
    }

    /// Returns whether it moved.
    bool move(Vertex v) {
        const std::uint32_t own = parts_.partOf[v];
        count(v, -1);
        if (sizes_[own] == 0) unused_.push_back(own);
        for (const SignedLayer& layer : layers_) {
            for (const Arc arc : layer.links[v]) weights_[parts_.partOf[arc.to]] += layer.sign * arc.weight;
        }
        const double margin = 1e-9 * (layers_[0].strengths[v] + layers_[1].strengths[v]);
        std::uint32_t best = own;
        const auto consider = [&](std::uint32_t part) {
            if (gain(v, part) > gain(v, best) + margin) best = part;
        };
        consider(unused_.back());
        for (const Arc arc : layers_[0].links[v]) consider(parts_.partOf[arc.to]);
        for (const SignedLayer& layer : layers_) {
            for (const Arc arc : layer.links[v]) weights_[parts_.partOf[arc.to]] = 0;
        }
        if (best == unused_.back()) unused_.pop_back();
        parts_.partOf[v] = best;
        count(v, 1);
        return best != own;
    }

private:
    void count(Vertex v, int change) {
        const std::uint32_t part = parts_.partOf[v];
        sizes_[part] += change;
        for (const std::size_t layer : {0, 1}) volumes_[layer][part] += change * layers_[layer].strengths[v];
    }
    [[nodiscard]] double gain(Vertex v, std::uint32_t part) const {
        double total = weights_[part];
        for (const std::size_t at : {0, 1})
            total -= layers_[at].sign * layers_[at].chance * layers_[at].strengths[v] * volumes_[at][part];
        return total;
    }

    const SignedLayers& layers_;
    Partition& parts_;
    std::vector<int> sizes_;
    std::vector<double> weights_;
    std::array<std::vector<double>, 2> volumes_;
    std::vector<std::uint32_t> unused_;
};

Partition signedLouvain(SignedLayers layers, Partition parts, const Progress& progress) {
    constexpr int kMostSweeps = 20;
    Partition result = singletons(size32(parts.partOf));
    while (true) {
        SignedMover mover(layers, parts);
        bool moved = true;
        for (int sweep = 0; moved && sweep < kMostSweeps; ++sweep) {
            progress.throwIfCancelled();
            moved = false;
            for (Vertex v = 0; v < parts.partOf.size(); ++v) moved |= mover.move(v);
        }
        parts = connectedPieces(layers[0].links, parts);
        if (parts.partCount == parts.partOf.size()) return result;
        result = composed(result, parts);
        for (SignedLayer& layer : layers) {
            layer.strengths = layer.volumesOf(parts, parts.partCount);
            layer.links = quotient(layer.links, parts);
        }
        parts = singletons(parts.partCount);
    }
}

}  // namespace

double signedModularity(const Adjacency& attracting, const Adjacency& repelling, const Partition& partition,
                        double resolution) {
    const double positive = totalWeightOf(attracting);
    const double negative = totalWeightOf(repelling);
    return (positive * modularity(attracting, partition, resolution) -
            negative * modularity(repelling, partition)) /
           std::max(positive + negative, 1e-300);
}

Partition signedOptimum(const Adjacency& attracting, const Adjacency& repelling, const Partition& start,
                        double resolution, const Progress& progress) {
    const SignedLayers layers{SignedLayer(attracting, 1, resolution), SignedLayer(repelling, -1, 1)};
    std::array candidates{start, singletons(attracting.vertexCount())};
    // The second run lets single vertices move again after their communities have merged.
    for (Partition& parts : candidates)
        parts = signedLouvain(layers, signedLouvain(layers, parts, progress), progress);
    return std::ranges::max(candidates, {}, [&](const Partition& parts) {
        return signedModularity(attracting, repelling, parts, resolution);
    });
}

}  // namespace strata::community
