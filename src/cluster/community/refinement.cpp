#include "cluster/community/refinement.hpp"

#include <numeric>
#include <utility>

#include "cluster/community/parts.hpp"
#include "graph/prefetch.hpp"

namespace strata::community {
namespace {

/// One thread's work. A piece is named by the vertex that the others joined.
class Refinement {
public:
    Refinement(const ModularityGraph& network, const Partition& communities)
        : network_(network),
          places_(communities.partOf.size()),
          tallies_(places_.size()),
          joined_(places_.size(), 0) {
        for (Vertex v = 0; v < places_.size(); ++v) {
            places_[v] = {communities.partOf[v], v};
            tallies_[v].volume = network.volumes[v];
        }
    }

    void visit(std::span<const Vertex> vertices, const Progress& progress) {
        for (; !vertices.empty(); vertices = vertices.subspan(1)) {
            if (vertices.size() % 65536 == 0) progress.throwIfCancelled();
            prefetchRows(network_.graph, vertices, places_.data());
            const Vertex v = vertices.front();
            if (joined_[v] != 0) continue;
            const float volume = network_.volumes[v];
            const Vertex piece = bestPiece(v, network_.penalty * volume);
            places_[v].piece = piece;
            tallies_[piece].volume += volume;
            joined_[piece] = 1;
        }
    }

    [[nodiscard]] Vertex pieceOf(Vertex v) const { return places_[v].piece; }

private:
    struct Place {
        std::uint32_t community;
        Vertex piece;
    };
    struct Tally {
        float link = 0;
        float volume = 0;
    };

    Vertex bestPiece(Vertex v, float cost) {
        const auto row = network_.graph[v];
        const Place* const places = places_.data();
        Tally* const tallies = tallies_.data();
        // An arc that leaves the community is tallied on the vertex's own piece, which spares a branch.
        const auto pieceAt = [&, own = places[v].community](Arc arc) {
            const Place place = places[arc.to];
            return v ^ ((v ^ place.piece) & -static_cast<std::uint32_t>(place.community == own));
        };
        for (const Arc arc : row) tallies[pieceAt(arc)].link += arc.weight;
        tallies[v].link = 0;
        BestGain best;
        for (const Arc arc : row) {
            const Vertex piece = pieceAt(arc);
            best.offer(piece, std::exchange(tallies[piece].link, 0.0F) - cost * tallies[piece].volume);
        }
        return best.labelOr(v);
    }

    const ModularityGraph& network_;
    std::vector<Place> places_;
    std::vector<Tally> tallies_;
    /// The volume cannot tell this: a very light vertex leaves a heavy one's sum as it was.
    std::vector<std::uint8_t> joined_;
};

}  // namespace

Partition refined(const ModularityGraph& network, std::span<const Vertex> order, const Partition& communities,
                  const Progress& progress) {
    std::vector<Vertex> pieceOf =
        labelsWithinParts(network.graph, communities, order, [&](std::span<Vertex> vertices) {
            Refinement refinement(network, communities);
            refinement.visit(vertices, progress);
            for (Vertex& v : vertices) v = refinement.pieceOf(v);
        });

    std::vector<std::uint32_t> next(communities.partCount + 1, 0);
    for (Vertex v = 0; v < pieceOf.size(); ++v) next[communities.partOf[v] + 1] += pieceOf[v] == v ? 1 : 0;
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<std::uint32_t> numbers(pieceOf.size());
    for (Vertex v = 0; v < pieceOf.size(); ++v) {
        numbers[v] = next[communities.partOf[v]];
        next[communities.partOf[v]] += pieceOf[v] == v ? 1 : 0;
    }
    for (Vertex& piece : pieceOf) piece = numbers[piece];
    return {std::move(pieceOf), next.back()};
}

}  // namespace strata::community
