#include "cluster/community/moves.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <numeric>
#include <optional>

#include "base/parallel.hpp"
#include "cluster/community/parts.hpp"
#include "graph/prefetch.hpp"

namespace strata::community {
namespace {

constexpr std::size_t kBatchesPerRound = 8;
constexpr std::size_t kFewestRounds = 8;
constexpr std::size_t kMostVisitsPerBatch = 4096;

struct Move {
    Vertex vertex;
    std::uint32_t from;
    std::uint32_t to;
    std::int32_t volume;
};

/// One thread's own copy of the communities. Threads that shared one would spend most of their time waiting
/// for each other's cache lines.
class Replica {
public:
    Replica(const ModularityGraph& network, std::vector<std::uint32_t> labels, double unitsPerVolume)
        : network_(network),
          unitsPerVolume_(unitsPerVolume),
          labels_(std::move(labels)),
          tallies_(labels_.size()) {
        for (Vertex v = 0; v < labels_.size(); ++v) tallies_[labels_[v]].volume += unitsOf(v);
    }

    /// Moves each vertex in turn, and lists the moves. Has no branch on whether a vertex moves.
    void visit(std::span<const Vertex> vertices, bool expectsFewMoves, std::vector<Move>& moves) {
        moves.resize(vertices.size());
        std::size_t count = 0;
        for (; !vertices.empty(); vertices = vertices.subspan(1)) {
            prefetch(vertices);
            const Vertex v = vertices.front();
            const std::uint32_t own = labels_[v];
            const std::int32_t volume = unitsOf(v);
            if (expectsFewMoves && mustStay(v, own, volume)) continue;
            tallies_[own].volume -= volume;
            const std::uint32_t best = bestCommunity(v, own);
            tallies_[best].volume += volume;
            labels_[v] = best;
            moves[count] = {v, own, best, volume};
            count += best != own ? 1 : 0;
        }
        moves.resize(count);
    }

    void apply(std::span<const Move> moves) {
        for (const Move& move : moves) relabel(move.vertex, move.from, move.to, move.volume);
    }

    void undo(std::span<const Move> moves) {
        for (const Move& move : moves) relabel(move.vertex, move.to, move.from, move.volume);
    }

    /// Marks the neighbours that a move has left in another community.
    void markNeighbours(std::span<const Move> moves) {
        marks_.resize(labels_.size());
        const std::uint32_t* const labels = labels_.data();
        std::uint8_t* const marks = marks_.data();
        for (const Move move : moves) {
            for (const Arc arc : network_.graph[move.vertex])
                marks[arc.to] |= labels[arc.to] != move.to ? 1 : 0;
        }
    }

    /// By vertex, or empty if none was marked.
    std::vector<std::uint8_t> takeMarks() { return std::exchange(marks_, {}); }
    std::vector<std::uint32_t> takeLabels() { return std::move(labels_); }

private:
    struct Tally {
        /// The weight from the vertex in hand to this community; 0 between vertices.
        float link = 0;
        /// In whole units, so that a move is undone exactly.
        std::int32_t volume = 0;
    };

    [[nodiscard]] std::int32_t unitsOf(Vertex v) const {
        return static_cast<std::int32_t>(network_.volumes[v] * unitsPerVolume_);
    }

    void relabel(Vertex v, std::uint32_t from, std::uint32_t to, std::int32_t volume) {
        labels_[v] = to;
        tallies_[from].volume -= volume;
        tallies_[to].volume += volume;
    }

    [[gnu::always_inline]] void prefetch(std::span<const Vertex> coming) const {
        prefetchRows(network_.graph, coming, labels_.data());
        if (labels_.size() < kFewestToPrefetch || coming.size() < 3) return;
        for (const Arc arc : network_.graph[coming[2]]) __builtin_prefetch(&tallies_[labels_[arc.to]]);
    }

    /// Whether staying is worth more than all the arcs that leave its community together. This needs no
    /// tallies.
    [[gnu::always_inline, nodiscard]] bool mustStay(Vertex v, std::uint32_t own, std::int32_t volume) const {
        const std::uint32_t* const labels = labels_.data();
        float lead = 0;
        for (const Arc arc : network_.graph[v]) {
            const std::uint32_t sign = labels[arc.to] != own ? 1U << 31U : 0;
            lead += std::bit_cast<float>(std::bit_cast<std::uint32_t>(arc.weight) ^ sign);
        }
        return lead > costPerUnit_ * network_.volumes[v] * static_cast<float>(tallies_[own].volume - volume);
    }

    /// Both loops take as many steps as the vertex has arcs, so their ends are predicted in a run of vertices
    /// of one degree. A community that comes again has no link left, and cannot win.
    [[gnu::always_inline]] std::uint32_t bestCommunity(Vertex v, std::uint32_t own) {
        const auto row = network_.graph[v];
        const std::uint32_t* const labels = labels_.data();
        Tally* const tallies = tallies_.data();
        for (const Arc arc : row) tallies[labels[arc.to]].link += arc.weight;

        const float cost = costPerUnit_ * network_.volumes[v];
        const auto worth = [&](const Tally& tally) {
            return tally.link - cost * static_cast<float>(tally.volume);
        };
        const float stay = worth(tallies[own]);
        BestGain best;
        for (const Arc arc : row) {
            const std::uint32_t label = labels[arc.to];
            best.offer(label, worth(tallies[label]) - stay);
            tallies[label].link = 0;
        }
        return best.labelOr(own);
    }

    const ModularityGraph& network_;
    double unitsPerVolume_;
    float costPerUnit_ = static_cast<float>(network_.penalty / unitsPerVolume_);
    std::vector<std::uint32_t> labels_;
    std::vector<Tally> tallies_;
    std::vector<std::uint8_t> marks_;
};

struct SweepSettings {
    bool expectsFewMoves;
    /// Whether to mark the vertices that the next sweep should visit.
    bool marks;
};

class LocalMoving {
public:
    LocalMoving(const ModularityGraph& network, std::vector<std::uint32_t> labels) : network_(network) {
        // A power of two keeps whole volumes exact.
        const double total = std::accumulate(network.volumes.begin(), network.volumes.end(), 0.0);
        const double unitsPerVolume = total > 0 ? std::ldexp(1.0, 29 - std::ilogb(total)) : 1;
        const std::size_t threads = threadsFor(network.graph);
        replicas_.resize(std::min(threads, kBatchesPerRound));
        forEachBlock(replicas_.size(), 1, [&](std::size_t at, std::size_t /*end*/) {
            replicas_[at].emplace(network, labels, unitsPerVolume);
        });
    }

    /// Returns how many vertices moved.
    std::size_t sweep(std::span<const Vertex> visits, SweepSettings settings, const Progress& progress) {
        const std::size_t arcs = network_.graph.arcs.size() * visits.size() / network_.graph.vertexCount();
        const std::size_t batchSize =
            arcs < kFewestArcsToShare
                ? visits.size()
                : std::min(kMostVisitsPerBatch, visits.size() / (kFewestRounds * kBatchesPerRound) + 1);
        std::size_t moved = 0;
        while (!visits.empty()) {
            progress.throwIfCancelled();
            const std::size_t count = std::min(visits.size(), kBatchesPerRound * batchSize);
            round(visits.first(count), batchSize, settings);
            for (const auto& batch : pending_) moved += batch.size();
            visits = visits.subspan(count);
        }
        return moved;
    }

    /// Those of `order` that were marked since the last call.
    std::vector<Vertex> takeMarked(std::span<const Vertex> order) {
        std::vector<std::uint8_t> marks;
        for (auto& replica : replicas_) {
            std::vector<std::uint8_t> more = replica->takeMarks();
            if (marks.empty()) marks.swap(more);
            std::ranges::transform(more, marks, marks.begin(), std::bit_or());
        }
        if (marks.empty()) return {};
        std::vector<Vertex> marked(order.size());
        std::size_t count = 0;
        for (const Vertex v : order) {
            marked[count] = v;
            count += marks[v];
        }
        marked.resize(count);
        return marked;
    }

    std::vector<std::uint32_t> result() && {
        for (const auto& batch : pending_) replicas_[0]->apply(batch);
        return replicas_[0]->takeLabels();
    }

private:
    void round(std::span<const Vertex> visits, std::size_t batchSize, SweepSettings settings) {
        std::atomic<std::size_t> next = 0;
        for (auto& batch : drafts_) batch.clear();
        forEachBlock(replicas_.size(), 1, [&](std::size_t at, std::size_t /*end*/) {
            Replica& replica = *replicas_[at];
            for (const auto& batch : pending_) replica.apply(batch);
            for (std::size_t batch = next++; batch * batchSize < visits.size(); batch = next++) {
                const auto rest = visits.subspan(batch * batchSize);
                replica.visit(rest.first(std::min(batchSize, rest.size())), settings.expectsFewMoves,
                              drafts_[batch]);
                if (settings.marks) replica.markNeighbours(drafts_[batch]);
                replica.undo(drafts_[batch]);
            }
        });
        pending_.swap(drafts_);
    }

    const ModularityGraph& network_;
    std::vector<std::optional<Replica>> replicas_;
    /// By batch, the moves of the last round, which no replica has yet, and of the running one.
    std::array<std::vector<Move>, kBatchesPerRound> pending_;
    std::array<std::vector<Move>, kBatchesPerRound> drafts_;
};

}  // namespace

std::vector<Vertex> visitingOrder(const Adjacency& graph, Random& random, bool byDegree) {
    constexpr std::uint32_t kRun = 4096;
    constexpr std::uint32_t kHighestDegree = 48;
    const std::uint32_t highest = byDegree ? kHighestDegree : 0;
    const std::uint32_t count = graph.vertexCount();
    std::vector<Vertex> order(count);
    const std::uint64_t seed = random.next();
    forEachBlock(count, kRun, [&](std::size_t begin, std::size_t end) {
        const auto degreeOf = [&](std::size_t v) {
            return std::min(graph.degree(static_cast<Vertex>(v)), highest);
        };
        std::array<std::uint32_t, kHighestDegree + 2> starts{};
        for (std::size_t v = begin; v < end; ++v) ++starts[degreeOf(v) + 1];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        // Fisher and Yates's shuffle, inside out, within each degree.
        auto ends = starts;
        Random dice(seed, begin);
        Vertex* const run = order.data() + begin;
        for (std::size_t v = begin; v < end; ++v) {
            const std::uint32_t degree = degreeOf(v);
            const std::uint32_t last = ends[degree]++;
            const std::uint32_t place = last - dice.below(last - starts[degree] + 1);
            run[last] = run[place];
            run[place] = static_cast<Vertex>(v);
        }
    });
    return order;
}

std::size_t moveVertices(const ModularityGraph& network, std::span<const Vertex> order,
                         std::vector<std::uint32_t>& labels, int mostSweeps, const Progress& progress) {
    const bool fromSingletons = std::ranges::adjacent_find(labels, std::greater_equal()) == labels.end();
    LocalMoving moving(network, std::move(labels));
    std::size_t moves = 0;
    std::vector<Vertex> marked;
    std::span<const Vertex> visits = order;
    for (int sweep = 0; sweep < mostSweeps && !visits.empty(); ++sweep) {
        // From singletons nearly every vertex moves, and marking would only cost.
        const bool marks = sweep + 1 < mostSweeps && (sweep > 0 || !fromSingletons);
        const std::size_t moved = moving.sweep(visits, {sweep == 0 && !fromSingletons, marks}, progress);
        moves += moved;
        if (moved == 0) break;
        if (marks) visits = marked = moving.takeMarked(order);
    }
    labels = std::move(moving).result();
    return moves;
}

}  // namespace strata::community
