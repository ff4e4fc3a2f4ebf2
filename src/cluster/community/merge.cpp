#include "cluster/community/merge.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "cluster/community/parts.hpp"
#include "hierarchy/partitions.hpp"

namespace strata::community {
namespace {

/// Groups of parts. A group has the number of one of its parts, which form a ring through `next_`.
class Merger {
public:
    Merger(const Adjacency& graph, const Partition& parts, const MergeGoals& goals)
        : goals_(goals),
          links_(quotient(graph, parts)),
          sizes_(partSizes(parts)),
          volumes_(sumByPart(strengths(graph), parts)),
          groupOf_(singletons(parts.partCount).partOf),
          next_(groupOf_),
          weights_(parts.partCount, 0),
          vertexCount_(graph.vertexCount()),
          count_(parts.partCount),
          largest_(std::ranges::max(sizes_)) {}

    Partition run(const Progress& progress) && {
        mergeLinked(goals_.gather, progress);
        if (goals_.gather) {
            if (count_ > goals_.mostParts) mergeLinked(false, progress);
            evenOut(progress);
        }
        return compacted(std::move(groupOf_), size32(sizes_));
    }

private:
    /// A part without neighbours is queued as if it were this many times smaller, so such parts form few,
    /// large groups.
    static constexpr std::uint32_t kIsolatedDiscount = 3;

    struct Entry {
        std::uint32_t priority;
        std::uint32_t group;
        std::uint32_t size;
        auto operator<=>(const Entry&) const = default;  // NOLINT(modernize-use-nullptr)
    };

    [[nodiscard]] bool tooSkewed() const { return largest_ > goals_.mostSkew * vertexCount_ / count_; }

    [[nodiscard]] bool fits(std::uint32_t group, std::uint32_t other) const {
        return sizes_[group] + sizes_[other] <= goals_.softMostSize;
    }

    void enqueue(std::uint32_t group, bool isIsolated = false) {
        queue_.push({isIsolated ? sizes_[group] / kIsolatedDiscount : sizes_[group], group, sizes_[group]});
    }

    void enqueueAll(bool discountIsolated) {
        queue_ = {};
        for (std::uint32_t group = 0; group < sizes_.size(); ++group) {
            if (sizes_[group] > 0) enqueue(group, discountIsolated && links_.degree(group) == 0);
        }
    }

    /// The smallest waiting group, or kNoIndex.
    std::uint32_t dequeue() {
        while (!queue_.empty()) {
            const Entry entry = queue_.top();
            queue_.pop();
            if (sizes_[entry.group] == entry.size) return entry.group;
        }
        return kNoIndex;
    }

    /// With `pairSatellites`, two groups that have the same best neighbour join each other if that neighbour
    /// is full.
    void mergeLinked(bool pairSatellites, const Progress& progress) {
        const bool discount = !std::isfinite(goals_.mostSkew);
        enqueueAll(discount);
        // By neighbour, with a last slot for those that have none: a group that waits for a partner.
        std::vector<std::uint32_t> waiting(sizes_.size() + 1, kNoIndex);
        for (std::uint32_t group = dequeue(); group != kNoIndex && count_ > 2; group = dequeue()) {
            progress.throwIfCancelled();
            const bool isTiny = sizes_[group] < goals_.leastSize;
            if (count_ <= goals_.mostParts && !isTiny) continue;
            const std::uint32_t neighbour = bestNeighbour(group);
            if (neighbour != kNoIndex && (isTiny || !pairSatellites || fits(group, neighbour))) {
                enqueue(merge(group, neighbour));
            } else if (goals_.gather) {
                std::uint32_t& slot = waiting[std::min(neighbour, size32(sizes_))];
                const std::uint32_t partner = std::exchange(slot, group);
                if (partner == kNoIndex || partner == group || sizes_[partner] == 0) continue;
                slot = kNoIndex;
                enqueue(merge(group, partner), discount && neighbour == kNoIndex);
            }
        }
    }

    /// While the largest is over twice the mean, the two smallest together are smaller than it.
    void evenOut(const Progress& progress) {
        enqueueAll(false);
        while (count_ > 2 && tooSkewed()) {
            progress.throwIfCancelled();
            goals_.softMostSize = largest_;
            const std::uint32_t group = dequeue();
            const std::uint32_t neighbour = bestNeighbour(group);
            enqueue(merge(group, neighbour != kNoIndex && fits(group, neighbour) ? neighbour : dequeue()));
        }
    }

    std::uint32_t bestNeighbour(std::uint32_t group) {
        neighbours_.clear();
        forEachPart(group, [&](std::uint32_t part) {
            for (const Arc arc : links_[part]) {
                const std::uint32_t other = groupOf_[arc.to];
                if (other == group) continue;
                if (weights_[other] == 0) neighbours_.push_back(other);
                weights_[other] += arc.weight;
            }
        });
        std::uint32_t best = kNoIndex;
        std::pair<bool, float> bestScore;
        for (const std::uint32_t other : neighbours_) {
            // By weight alone the largest group would attract all others, and by weight per volume the
            // smallest would. The square root lies between.
            const float tie = std::exchange(weights_[other], 0.0F) / std::sqrt(volumes_[other]);
            const bool roomy = fits(group, other);
            const std::pair score(roomy, roomy ? tie : tie / static_cast<float>(sizes_[other]));
            if (best == kNoIndex || score > bestScore) {
                best = other;
                bestScore = score;
            }
        }
        return best;
    }

    std::uint32_t merge(std::uint32_t group, std::uint32_t into) {
        if (sizes_[group] > sizes_[into]) std::swap(group, into);
        forEachPart(group, [&](std::uint32_t part) { groupOf_[part] = into; });
        std::swap(next_[group], next_[into]);
        sizes_[into] += std::exchange(sizes_[group], 0);
        volumes_[into] += volumes_[group];
        largest_ = std::max(largest_, sizes_[into]);
        --count_;
        return into;
    }

    template <class Visit>
    void forEachPart(std::uint32_t group, Visit visit) const {
        std::uint32_t part = group;
        do {
            visit(part);
            part = next_[part];
        } while (part != group);
    }

    MergeGoals goals_;
    Adjacency links_;
    std::vector<std::uint32_t> sizes_;
    std::vector<float> volumes_;
    std::vector<std::uint32_t> groupOf_;
    std::vector<std::uint32_t> next_;
    std::vector<float> weights_;
    std::vector<std::uint32_t> neighbours_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
    std::uint32_t vertexCount_;
    std::uint32_t count_;
    std::uint32_t largest_;
};

}  // namespace

Partition mergeSmallest(const Adjacency& graph, const Partition& parts, const MergeGoals& goals,
                        const Progress& progress) {
    if (parts.partCount <= 2) return singletons(parts.partCount);
    const bool met = parts.partCount <= goals.mostParts && !std::isfinite(goals.mostSkew) &&
                     std::ranges::min(partSizes(parts)) >= goals.leastSize;
    return met ? singletons(parts.partCount) : Merger(graph, parts, goals).run(progress);
}

}  // namespace strata::community
