#pragma once

#include <span>
#include <vector>

#include "graph/adjacency.hpp"
#include "hierarchy/hierarchy.hpp"

namespace strata {

/// A graph's edges, sorted by the first of some rising levels on which their ends share an entry. A level's
/// place in that list is its slot, and the last must be the root's.
///
/// Most edges lie within an entry of the first level. These are not kept: they are summed into pieces, the
/// connected parts of those entries, and the other edges join pieces. One pass over the edges, on all cores.
class EdgesByLevel {
public:
    struct Piece {
        /// Of its first node.
        std::uint32_t rank;
        std::uint32_t nodeCount;
        /// Twice its own edges.
        std::uint32_t degree;
    };

    EdgesByLevel(const Adjacency& graph, const Hierarchy& hierarchy, std::span<const LevelId> levels);

    /// By rank.
    [[nodiscard]] std::span<const Piece> pieces() const { return pieces_; }

    /// Calls `visit` with the two pieces of each edge in a slot from 1 on.
    void forEach(std::size_t slot, auto&& visit) const {
        for (const Block& block : blocks_) {
            if (block.pairs.empty()) continue;
            for (std::uint32_t at = block.starts[slot]; at < block.starts[slot + 1]; ++at)
                visit(pieceAt_[block.pairs[at].lower], pieceAt_[block.pairs[at].higher]);
        }
    }

    struct RankPair {
        std::uint32_t lower;
        std::uint32_t higher;
    };
    /// The edges whose lower ends lie in some consecutive entries of the first level.
    struct Block {
        std::vector<RankPair> pairs;
        /// By slot, where its pairs begin.
        std::vector<std::uint32_t> starts;
    };

private:
    std::vector<Block> blocks_;
    std::vector<Piece> pieces_;
    /// By rank.
    std::vector<std::uint32_t> pieceAt_;
};

/// The rank at which each entry of the level ends.
std::vector<std::uint32_t> rankEnds(const Hierarchy& hierarchy, LevelId level);

}  // namespace strata
