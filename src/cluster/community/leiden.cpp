#include "cluster/community/leiden.hpp"

#include <algorithm>
#include <numeric>

#include "base/parallel.hpp"
#include "cluster/community/moves.hpp"
#include "cluster/community/parts.hpp"
#include "graph/prefetch.hpp"
#include "hierarchy/partitions.hpp"

namespace strata::community {
namespace {

/// The settings of one pass up and down the coarser graphs.
struct PassSettings {
    bool refine;
    int sweepsUp;
    int sweepsDown;
    /// A division that is no better than this, at resolution 1, is given up for a single community.
    double leastModularity;
};

constexpr PassSettings kThorough{.refine = true, .sweepsUp = 3, .sweepsDown = 12, .leastModularity = -1};
constexpr PassSettings kCareful{.refine = true, .sweepsUp = 6, .sweepsDown = 4, .leastModularity = 0.03};
constexpr PassSettings kQuick{.refine = false, .sweepsUp = 2, .sweepsDown = 1, .leastModularity = 0.03};

/// Leiden's refinement: within each community, a vertex that is still alone joins the neighbouring piece
/// where it gains most. Pieces are named by ranks, which keeps a community's working memory together.
class Refinement {
public:
    Refinement(const ModularityGraph& network, const Partition& communities)
        : network_(network), parts_(communities), pieces_(singletons(size32(parts_.rank)).partOf) {}

    void refine(std::uint32_t community) {
        const std::uint32_t first = parts_.offsets[community];
        const auto members = parts_[community];
        for (std::uint32_t at = 0; at < members.size(); ++at)
            tallies_[first + at].volume = network_.volumes[members[at]];
        for (std::uint32_t at = first; at < first + members.size(); ++at) {
            prefetchRows(network_.graph, std::span(parts_.vertices).subspan(at), parts_.rank.data());
            if (tallies_[at].joined) continue;
            const std::uint32_t piece = bestPiece(at, first, size32(members));
            if (piece == at) continue;
            pieces_[at] = piece;
            tallies_[piece].volume += tallies_[at].volume;
            tallies_[piece].joined = true;
        }
    }

    /// Pieces of one community get consecutive numbers, so the coarser graph has locality.
    Partition result() && {
        const Partition byRank = compacted(std::move(pieces_), size32(parts_.rank));
        return composed({std::move(parts_.rank)}, byRank);
    }

private:
    struct Tally {
        float link = 0;
        float volume = 0;
        bool joined = false;
    };

    std::uint32_t bestPiece(std::uint32_t own, std::uint32_t first, std::uint32_t count) {
        const auto row = network_.graph[parts_.vertices[own]];
        const float cost = network_.penalty * tallies_[own].volume;
        // An arc that leaves the community is tallied on the vertex's own piece, which spares a branch.
        const auto pieceAt = [&](Arc arc) {
            const std::uint32_t rank = parts_.rank[arc.to];
            return pieces_[rank - first < count ? rank : own];
        };
        for (const Arc arc : row) tallies_[pieceAt(arc)].link += arc.weight;
        tallies_[own].link = 0;
        BestGain best;
        for (const Arc arc : row) {
            const std::uint32_t piece = pieceAt(arc);
            best.offer(piece, std::exchange(tallies_[piece].link, 0.0F) - cost * tallies_[piece].volume);
        }
        return best.labelOr(own);
    }

    const ModularityGraph& network_;
    RankedParts parts_;
    std::vector<std::uint32_t> pieces_;
    std::vector<Tally> tallies_ = std::vector<Tally>(pieces_.size());
};

Partition refined(const ModularityGraph& network, const Partition& communities, const Progress& progress) {
    constexpr std::size_t kArcsPerBlock = 16384;
    Refinement refinement(network, communities);
    const std::size_t blockSize = communities.partCount / (network.graph.arcs.size() / kArcsPerBlock + 1) + 1;
    forEachBlock(communities.partCount, blockSize, [&](std::size_t begin, std::size_t end) {
        progress.throwIfCancelled();
        for (auto community = static_cast<std::uint32_t>(begin); community < end; ++community) {
            refinement.refine(community);
        }
    });
    return std::move(refinement).result();
}

/// A coarser graph, and which of its vertices holds each vertex of the one before.
struct Contraction {
    Partition pieces;
    Adjacency graph;
    std::vector<float> volumes;
};

/// With each vertex as a community. On the coarsest graph this spares a pass over the finest.
double modularityOfVertices(const ModularityGraph& network) {
    double total = 0;
    double squares = 0;
    for (const double volume : network.volumes) {
        total += volume;
        squares += volume * volume;
    }
    double between = 0;
    for (const Arc arc : network.graph.arcs) between += arc.weight;
    return 1 - between / total - squares / (total * total);
}

/// One pass up through ever coarser graphs and down again. Returns labels below the vertex count.
std::vector<std::uint32_t> improved(const ModularityGraph& finest, std::vector<std::uint32_t> labels,
                                    PassSettings settings, Random& random, const Progress& progress) {
    std::vector<Contraction> stack;
    const auto coarsest = [&] {
        return stack.empty() ? finest
                             : ModularityGraph{stack.back().graph, stack.back().volumes, finest.penalty};
    };
    while (true) {
        const ModularityGraph network = coarsest();
        const std::uint32_t count = network.graph.vertexCount();
        moveVertices(network, labels, settings.sweepsUp, random, progress);
        const Partition communities = compacted(labels, count);
        if (communities.partCount == count) break;

        Partition pieces = settings.refine ? refined(network, communities, progress) : communities;
        // Around a hub the refinement can stall, merging a few vertices per graph.
        if (count - pieces.partCount <= (count - communities.partCount) / 8) pieces = communities;
        labels.resize(pieces.partCount);
        for (Vertex v = 0; v < count; ++v) labels[pieces.partOf[v]] = communities.partOf[v];
        Adjacency graph = quotient(network.graph, pieces);
        std::vector<float> volumes = sumByPart(network.volumes, pieces);
        stack.push_back({std::move(pieces), std::move(graph), std::move(volumes)});
    }
    if (!(modularityOfVertices(coarsest()) >= settings.leastModularity)) {
        return std::vector<std::uint32_t>(finest.graph.vertexCount(), 0);
    }
    while (!stack.empty()) {
        labels = composed(std::move(stack.back().pieces), {std::move(labels)}).partOf;
        stack.pop_back();
        moveVertices(coarsest(), labels, settings.sweepsDown, random, progress);
    }
    return labels;
}

Partition communitiesOf(const Adjacency& graph, double resolution, PassSettings settings, std::size_t passes,
                        Random random, const Progress& progress) {
    const std::vector<float> volumes = strengths(graph);
    const double total = std::accumulate(volumes.begin(), volumes.end(), 0.0);
    Partition found = singletons(graph.vertexCount());
    if (total <= 0) return found;
    const ModularityGraph network{graph, volumes, static_cast<float>(resolution / total)};
    for (std::size_t pass = 0; pass < passes; ++pass) {
        found.partOf = improved(network, std::move(found.partOf), settings, random, progress);
    }
    return connectedPieces(graph, found);
}

}  // namespace

Partition leiden(const Adjacency& graph, double resolution, std::uint64_t seed, const Progress& progress,
                 std::size_t spareArcs) {
    // A small graph's result varies most from run to run, and further runs cost it only a few milliseconds.
    const std::size_t passes = std::clamp<std::size_t>(spareArcs / (graph.arcs.size() + 1), 1, 24);
    const std::size_t tries = (passes + 2) / 3;
    if (tries == 1) return communitiesOf(graph, resolution, kThorough, passes, Random(seed), progress);

    std::vector<Partition> found(tries);
    std::vector<double> quality(tries);
    forEachBlock(tries, 1, [&](std::size_t at, std::size_t /*end*/) {
        found[at] = communitiesOf(graph, resolution, kThorough, 3, Random(seed, at), progress);
        quality[at] = modularity(graph, found[at], resolution);
    });
    return std::move(found[std::ranges::max_element(quality) - quality.begin()]);
}

Partition subcommunities(const Adjacency& graph, double resolution, SplitEffort effort, std::uint64_t seed,
                         const Progress& progress) {
    return communitiesOf(graph, resolution, effort == SplitEffort::Quick ? kQuick : kCareful, 1, Random(seed),
                         progress);
}

}  // namespace strata::community
