#include "hierarchy/quality/edges_by_level.hpp"

#include <algorithm>
#include <numeric>

#include "base/disjoint_sets.hpp"
#include "base/parallel.hpp"
#include "graph/row_buffer.hpp"

namespace strata {
namespace {

using RankPair = EdgesByLevel::RankPair;

/// Sorts the edges of the nodes in a range of ranks. Which end of an edge is the lower, and whether both lie
/// in one entry, cannot be predicted, so neither is a branch.
class BlockScan {
public:
    /// The range must consist of whole entries, which end at `entryEnds`.
    BlockScan(const Hierarchy& hierarchy, std::uint32_t first, std::span<const std::uint32_t> entryEnds)
        : hierarchy_(hierarchy),
          first_(first),
          sets_(entryEnds.back() - first),
          innerEdges_(entryEnds.back() - first, 0) {
        for (const std::uint32_t end : entryEnds) entryEndAt_.resize(end - first, end);
    }

    /// Returns the edges that leave an entry, by their lower ranks.
    std::vector<RankPair> scan(const Adjacency& graph) {
        std::vector<Vertex> nodes;
        nodes.reserve(entryEndAt_.size());
        for (const NodeId node : hierarchy_.order().subspan(first_, entryEndAt_.size()))
            nodes.push_back(node.index);
        RowBuffer rows;
        std::vector<RankPair> leaving;
        for (std::uint32_t done = 0; done < nodes.size();) {
            const auto rowCount =
                static_cast<std::uint32_t>(rows.fill(graph, std::span(nodes).subspan(done)));
            const std::span<RankPair> pairs = risingPairs(rows, rowCount, first_ + done);
            std::size_t innerCount = 0;
            std::size_t leavingCount = leaving.size();
            leaving.resize(leavingCount + pairs.size());
            for (const RankPair pair : pairs) {
                const std::size_t inner = pair.higher < entryEndAt_[pair.lower - first_] ? 1 : 0;
                pairs[innerCount] = leaving[leavingCount] = pair;
                innerCount += inner;
                leavingCount += 1 - inner;
            }
            leaving.resize(leavingCount);
            for (const RankPair pair : pairs.first(innerCount)) {
                sets_.unite(sets_.find(pair.lower - first_), sets_.find(pair.higher - first_));
                ++innerEdges_[pair.higher - first_];
            }
            done += rowCount;
        }
        return leaving;
    }

    /// After the scan. Writes each node's place in the result to `pieceAt`, by rank.
    std::vector<EdgesByLevel::Piece> pieces(std::span<std::uint32_t> pieceAt) {
        std::vector<EdgesByLevel::Piece> pieces;
        for (std::uint32_t at = 0; at < innerEdges_.size(); ++at) {
            // A set is named by its first node, so that one is met first.
            const std::uint32_t root = sets_.find(at);
            if (root == at) {
                pieceAt[first_ + at] = size32(pieces);
                pieces.push_back({first_ + at, 0, 0});
            }
            EdgesByLevel::Piece& piece = pieces[pieceAt[first_ + at] = pieceAt[first_ + root]];
            ++piece.nodeCount;
            piece.degree += 2 * innerEdges_[at];
        }
        return pieces;
    }

private:
    /// The arcs that lead to a higher rank, of rows whose ranks count up from `rank`.
    std::span<RankPair> risingPairs(RowBuffer& rows, std::uint32_t rowCount, std::uint32_t rank) {
        const std::span<const Arc> arcs = rows.arcs();
        rowsEnded_.assign(arcs.size() + 1, 0);
        for (std::uint32_t row = 1; row < rowCount; ++row) ++rowsEnded_[rows.start(row)];
        if (pairs_.size() < arcs.size()) pairs_.resize(arcs.size());
        std::size_t count = 0;
        for (std::size_t at = 0; at < arcs.size(); ++at) {
            rank += rowsEnded_[at];
            const std::uint32_t other = hierarchy_.rank(NodeId(arcs[at].to));
            pairs_[count] = {rank, other};
            count += other > rank ? 1 : 0;
        }
        return std::span(pairs_).first(count);
    }

    const Hierarchy& hierarchy_;
    std::uint32_t first_;
    /// These three are by rank, counted from `first_`.
    std::vector<std::uint32_t> entryEndAt_;
    DisjointSets sets_;
    std::vector<std::uint32_t> innerEdges_;

    std::vector<std::uint16_t> rowsEnded_;
    std::vector<RankPair> pairs_;
};

/// The pairs come by their lower ranks.
EdgesByLevel::Block sortedBySlot(std::span<const RankPair> pairs, const Hierarchy& hierarchy,
                                 std::span<const LevelId> levels) {
    EdgesByLevel::Block block{std::vector<RankPair>(pairs.size()),
                              std::vector<std::uint32_t>(levels.size() + 1, 0)};
    std::vector<std::uint32_t> slots(pairs.size());
    // By level, the rank at which the entry of the pair's lower end ends.
    std::vector<std::uint32_t> ends(levels.size(), 0);
    for (std::size_t at = 0; at < pairs.size(); ++at) {
        const RankPair pair = pairs[at];
        Item entry;
        for (std::size_t slot = 0; slot < ends.size() && ends[slot] <= pair.lower; ++slot) {
            entry = hierarchy.entryOn(levels[slot], slot == 0 ? Item(hierarchy.order()[pair.lower]) : entry);
            ends[slot] = hierarchy.range(entry).end;
        }
        std::uint32_t slot = 0;
        for (std::size_t left = ends.size(); left > 1; left -= left / 2)
            slot += ends[slot + left / 2 - 1] <= pair.higher ? static_cast<std::uint32_t>(left / 2) : 0;
        ++block.starts[(slots[at] = slot) + 1];
    }
    std::partial_sum(block.starts.begin(), block.starts.end(), block.starts.begin());
    std::vector<std::uint32_t> next = block.starts;
    for (std::size_t at = 0; at < pairs.size(); ++at) block.pairs[next[slots[at]]++] = pairs[at];
    return block;
}

}  // namespace

EdgesByLevel::EdgesByLevel(const Adjacency& graph, const Hierarchy& hierarchy,
                           std::span<const LevelId> levels)
    : pieceAt_(hierarchy.nodeCount()) {
    constexpr std::uint32_t kNodesPerBlock = 1024;
    const std::vector<std::uint32_t> entryEnds = rankEnds(hierarchy, levels[0]);
    // Each block's first entry and first rank.
    std::vector<std::uint32_t> entries{0};
    std::vector<std::uint32_t> ranks{0};
    for (std::uint32_t entry = 0; entry < entryEnds.size(); ++entry) {
        if (entryEnds[entry] - ranks.back() < kNodesPerBlock && entry + 1 < entryEnds.size()) continue;
        entries.push_back(entry + 1);
        ranks.push_back(entryEnds[entry]);
    }

    blocks_.resize(entries.size() - 1);
    std::vector<std::vector<Piece>> pieces(blocks_.size());
    forEachBlock(blocks_.size(), 1, [&](std::size_t at, std::size_t /*end*/) {
        BlockScan scan(hierarchy, ranks[at],
                       std::span(entryEnds).first(entries[at + 1]).subspan(entries[at]));
        blocks_[at] = sortedBySlot(scan.scan(graph), hierarchy, levels);
        pieces[at] = scan.pieces(pieceAt_);
    });
    for (std::size_t at = 0; at < blocks_.size(); ++at) {
        const std::uint32_t before = size32(pieces_);
        for (std::uint32_t rank = ranks[at]; rank < ranks[at + 1]; ++rank) pieceAt_[rank] += before;
        pieces_.insert(pieces_.end(), pieces[at].begin(), pieces[at].end());
    }
}

std::vector<std::uint32_t> rankEnds(const Hierarchy& hierarchy, LevelId level) {
    std::vector<std::uint32_t> ends;
    for (const Item entry : hierarchy.entries(level)) ends.push_back(hierarchy.range(entry).end);
    return ends;
}

}  // namespace strata
