#include "cluster/community/moves.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <array>
#include <bit>

#include "base/parallel.hpp"
#include "graph/prefetch.hpp"

namespace strata::community {
namespace {

constexpr std::size_t kFewestArcsToShare = 40000;
constexpr std::size_t kRangesPerRound = 8;
constexpr std::size_t kFewestRounds = 8;
constexpr std::size_t kMostArcsPerRange = 16384;

struct Move {
    Vertex vertex;
    std::uint32_t from;
    std::uint32_t to;
};

struct VertexRange {
    Vertex begin;
    Vertex end;
};

/// One thread's working memory, all zero between ranges.
struct MoveScratch {
    struct Tally {
        /// The weight from the vertex in hand to this community.
        float link = 0;
        /// The volume that this range's moves have added to it.
        float shift = 0;
    };
    std::vector<Tally> tallies;
    std::vector<std::uint32_t> touched;
    std::vector<Vertex> visits;
};

template <class Value>
void shuffle(std::vector<Value>& values, Random& random) {
    for (std::uint32_t left = size32(values); left > 1; --left) {
        std::swap(values[left - 1], values[random.below(left)]);
    }
}

/// Consecutive ranges with about as many arcs each. A small graph is one range, as threads would not speed it
/// up.
std::vector<VertexRange> evenRanges(const Adjacency& graph) {
    if (graph.arcs.size() < kFewestArcsToShare) return {{0, graph.vertexCount()}};
    const std::size_t arcs =
        std::min(kMostArcsPerRange, graph.arcs.size() / (kFewestRounds * kRangesPerRound));
    std::vector<VertexRange> ranges;
    for (Vertex begin = 0; begin < graph.vertexCount(); begin = ranges.back().end) {
        const auto end = std::lower_bound(graph.offsets.begin() + begin, graph.offsets.end() - 1,
                                          graph.offsets[begin] + arcs);
        ranges.push_back({begin, static_cast<Vertex>(end - graph.offsets.begin())});
    }
    return ranges;
}

class LocalMoving {
public:
    LocalMoving(const ModularityGraph& network, std::vector<std::uint32_t>& labels)
        : network_(network),
          labels_(labels),
          drafts_(labels),
          totals_(labels.size(), 0),
          active_(labels.size(), 1),
          ranges_(evenRanges(network.graph)),
          moves_(std::min(kRangesPerRound, ranges_.size())),
          scratch_(ranges_.size() > 1 ? tbb::this_task_arena::max_concurrency() : 1) {
        for (Vertex v = 0; v < labels.size(); ++v) totals_[labels[v]] += network.volumes[v];
    }

    /// Returns how many vertices moved.
    std::size_t sweep(Random& random, const Progress& progress) {
        shuffle(ranges_, random);
        const std::uint64_t seed = random.next();
        std::size_t moved = 0;
        for (std::size_t first = 0; first < ranges_.size(); first += kRangesPerRound) {
            progress.throwIfCancelled();
            const std::size_t count = std::min(kRangesPerRound, ranges_.size() - first);
            forEachBlock(count, 1, [&](std::size_t task, std::size_t /*end*/) {
                draft(ranges_[first + task], Random(seed, first + task), moves_[task]);
            });
            for (std::size_t task = 0; task < count; ++task) moved += commit(moves_[task]);
        }
        return moved;
    }

private:
    MoveScratch& threadScratch() {
        MoveScratch& scratch =
            scratch_[scratch_.size() > 1 ? tbb::this_task_arena::current_thread_index() : 0];
        scratch.tallies.resize(labels_.size());
        return scratch;
    }

    void draft(VertexRange range, Random random, std::vector<Move>& moves) {
        MoveScratch& scratch = threadScratch();
        scratch.visits.resize(range.end - range.begin);
        std::size_t count = 0;
        for (Vertex v = range.begin; v < range.end; ++v) {
            scratch.visits[count] = v;
            count += std::exchange(active_[v], 0);
        }
        scratch.visits.resize(count);
        shuffle(scratch.visits, random);

        moves.clear();
        for (std::span<const Vertex> coming = scratch.visits; !coming.empty(); coming = coming.subspan(1)) {
            prefetch(coming, scratch);
            const Vertex v = coming.front();
            const Move move{v, drafts_[v], bestCommunity(v, range, scratch)};
            if (move.to == move.from) continue;
            drafts_[v] = move.to;
            scratch.tallies[move.from].shift -= network_.volumes[v];
            scratch.tallies[move.to].shift += network_.volumes[v];
            moves.push_back(move);
        }
        for (const Move move : moves) scratch.tallies[move.from].shift = scratch.tallies[move.to].shift = 0;
    }

    [[gnu::always_inline]] void prefetch(std::span<const Vertex> coming, const MoveScratch& scratch) const {
        prefetchRows(network_.graph, coming, labels_.data());
        if (labels_.size() < 2 * kFewestToPrefetch || coming.size() < 2) return;
        for (const Arc arc : network_.graph[coming[1]]) {
            __builtin_prefetch(&totals_[labels_[arc.to]]);
            __builtin_prefetch(&scratch.tallies[labels_[arc.to]]);
        }
    }

    std::uint32_t bestCommunity(Vertex v, VertexRange range, MoveScratch& scratch) const {
        const auto row = network_.graph[v];
        if (scratch.touched.size() < row.size()) scratch.touched.resize(row.size());
        MoveScratch::Tally* const tallies = scratch.tallies.data();
        std::uint32_t* const touched = scratch.touched.data();
        const std::array<const std::uint32_t*, 2> views{labels_.data(), drafts_.data()};

        std::size_t count = 0;
        for (const Arc arc : row) {
            const std::uint32_t label = views[arc.to - range.begin < range.end - range.begin ? 1 : 0][arc.to];
            const float link = tallies[label].link;
            touched[count] = label;
            count += std::bit_cast<std::uint32_t>(link) == 0 ? 1 : 0;
            tallies[label].link = link + arc.weight;
        }

        const float volume = network_.volumes[v];
        const float cost = network_.penalty * volume;
        const auto totalOf = [&](std::uint32_t label) {
            return static_cast<float>(totals_[label]) + tallies[label].shift;
        };
        const std::uint32_t own = drafts_[v];
        const float stay = tallies[own].link - cost * (totalOf(own) - volume);
        BestGain best;
        for (std::size_t at = 0; at < count; ++at) {
            const std::uint32_t label = touched[at];
            best.offer(label, std::exchange(tallies[label].link, 0.0F) - cost * totalOf(label) - stay);
        }
        return best.labelOr(own);
    }

    std::size_t commit(const std::vector<Move>& moves) {
        for (const Move move : moves) {
            labels_[move.vertex] = move.to;
            totals_[move.from] -= network_.volumes[move.vertex];
            totals_[move.to] += network_.volumes[move.vertex];
        }
        const std::uint32_t* const labels = labels_.data();
        std::uint8_t* const active = active_.data();
        for (const Move move : moves) {
            for (const Arc arc : network_.graph[move.vertex])
                active[arc.to] |= labels[arc.to] != move.to ? 1 : 0;
        }
        return moves.size();
    }

    const ModularityGraph& network_;
    /// As of the last round.
    std::vector<std::uint32_t>& labels_;
    /// With the moves of this round. Only a vertex's own range reads its draft.
    std::vector<std::uint32_t> drafts_;
    std::vector<double> totals_;
    std::vector<std::uint8_t> active_;
    std::vector<VertexRange> ranges_;
    std::vector<std::vector<Move>> moves_;
    std::vector<MoveScratch> scratch_;
};

}  // namespace

void moveVertices(const ModularityGraph& network, std::vector<std::uint32_t>& labels, int mostSweeps,
                  Random& random, const Progress& progress) {
    LocalMoving moving(network, labels);
    for (int sweep = 0; sweep < mostSweeps && moving.sweep(random, progress) > 0;) ++sweep;
}

}  // namespace strata::community
