#include "cluster/community/preview.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "cluster/community/moves.hpp"
#include "cluster/community/parts.hpp"
#include "cluster/community/split.hpp"
#include "hierarchy/partitions.hpp"

namespace strata::community {
namespace {

/// Communities of fewer entries than this are searched for again on a finer level.
constexpr double kEnoughEntries = 3.5;
/// One level is clearly coarser than another if it has this many times fewer clusters.
constexpr double kClearlyCoarser = 1.8;

/// The Louvain method, with moves on the way back down as well. Returns labels below the vertex count.
std::vector<std::uint32_t> louvainLabels(const ModularityGraph& network, Random& random,
                                         const Progress& progress) {
    constexpr int kSweeps = 4;
    const std::uint32_t count = network.graph.vertexCount();
    std::vector<std::uint32_t> labels = singletons(count).partOf;
    const std::vector<Vertex> order = visitingOrder(network.graph, random);
    moveVertices(network, order, labels, kSweeps, progress);
    const Partition parts = compacted(labels, count);
    if (parts.partCount == count) return labels;

    const Adjacency coarser = quotient(network.graph, parts);
    const std::vector<float> volumes = sumByPart(network.volumes, parts);
    labels = composed(parts, {louvainLabels({coarser, volumes, network.penalty}, random, progress)}).partOf;
    moveVertices(network, order, labels, kSweeps, progress);
    return labels;
}

/// The entries of a known level, as the units that a preview groups.
class KnownUnits {
public:
    KnownUnits(const Levels& known, LevelId level, std::span<const float> volumeByRank)
        : known_(known), level_(level), graph_(known.cutGraph(level)) {
        for (Vertex v = 0; v < graph_->size(); ++v) {
            const auto own = volumeByRank.subspan(graph_->ranks(v).begin, graph_->ranks(v).size());
            sizes_.push_back(size32(own));
            volumes_.push_back(static_cast<float>(std::accumulate(own.begin(), own.end(), 0.0)));
            totalVolume_ += volumes_.back();
        }
    }

    [[nodiscard]] Partition communities(const ClusterOptions& options, const Progress& progress) const {
        if (totalVolume_ <= 0) return singletons(graph_->size());
        Random random(options.seed);
        const ModularityGraph network{graph_->links, volumes_,
                                      static_cast<float>(options.resolution / totalVolume_)};
        const Partition found = compacted(louvainLabels(network, random, progress), graph_->size());
        return connectedPieces(graph_->links, found);
    }

    /// How many units a typical part holds.
    [[nodiscard]] double unitsPerPart(const Partition& parts) const {
        return effectiveCount(sizes_) / countOf(parts);
    }

    [[nodiscard]] Regrouping regrouping(Partition below, const ClusterOptions& options,
                                        const Progress& progress) const {
        // Balance goes by the units in a part, which are of about the same size.
        below = balanced(graph_->links, std::move(below), options, progress);
        const LevelId optimum = knownOptimum(options.resolution);
        Regrouping result{level_, {{below, optimum}}};
        const Hierarchy& hierarchy = known_.hierarchy();
        for (LevelId level(level_.index + 1); level <= hierarchy.topLevel(); ++level.index) {
            const bool gathers = level <= optimum || hierarchy.tree().gathers(level);
            if (std::cmp_greater_equal(level_.index + result.above.size(), options.levels)) break;
            if (gathers && std::cmp_less_equal(below.partCount, options.fanOut)) continue;
            const Partition holders = holdersOn(level);
            std::vector<std::uint32_t> labels;
            for (const Overlapping most : largestOverlaps(below, holders, sizes_))
                labels.push_back(most.part);
            Partition parts = compacted(std::move(labels), holders.partCount);
            Partition above = composed(below, parts);
            const bool coarser = below.partCount >= kClearlyCoarser * above.partCount ||
                                 countOf(below) >= kClearlyCoarser * countOf(above);
            if (!coarser || above.partCount < 2) continue;
            result.above.push_back({std::move(parts), level, gathers});
            below = std::move(above);
        }
        return result;
    }

private:
    [[nodiscard]] Partition holdersOn(LevelId level) const {
        return holdersIn(*known_.cutGraph(level), *graph_);
    }

    [[nodiscard]] double countOf(const Partition& parts) const {
        std::vector<std::uint32_t> sizes(parts.partCount, 0);
        for (Vertex v = 0; v < sizes_.size(); ++v) sizes[parts.partOf[v]] += sizes_[v];
        return effectiveCount(sizes);
    }

    /// The known level, from the units up, that makes a claim and has the highest modularity.
    [[nodiscard]] LevelId knownOptimum(double resolution) const {
        std::pair<double, LevelId> best(-INFINITY, level_);
        for (LevelId level = level_; level <= known_.hierarchy().topLevel(); ++level.index) {
            if (known_.hierarchy().tree().gathers(level)) continue;
            double loss = 0;
            for (const Arc arc : known_.cutGraph(level)->links.arcs) loss += arc.weight;
            for (const double volume : sumByPart(volumes_, holdersOn(level)))
                loss += resolution * volume * volume / totalVolume_;
            best = std::max(best, {-loss, level});
        }
        return best.second;
    }

    const Levels& known_;
    LevelId level_;
    std::shared_ptr<const CutGraph> graph_;
    std::vector<std::uint32_t> sizes_;
    std::vector<float> volumes_;
    double totalVolume_ = 0;
};

}  // namespace

std::optional<Regrouping> previewCommunities(const Levels& known, const ClusterOptions& options,
                                             const Progress& progress) {
    const std::vector<float> volumeByRank = strengths(known.cutGraph(LevelId(0))->links);
    for (LevelId level = std::min(known.hierarchy().topLevel(), LevelId(options.levels - 1)); level.index > 0;
         --level.index) {
        const KnownUnits units(known, level, volumeByRank);
        Partition communities = units.communities(options, progress);
        if (units.unitsPerPart(communities) < (level.index > 1 ? kEnoughEntries : kClearlyCoarser)) continue;
        Regrouping result = units.regrouping(std::move(communities), options, progress);
        const Partition& parts = result.above.front().parts;
        if (parts.partCount > 1 && parts.partCount < parts.partOf.size()) return result;
    }
    return std::nullopt;
}

}  // namespace strata::community
