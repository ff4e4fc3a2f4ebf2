#include <algorithm>
#include <cmath>
#include <limits>

#include "cluster/linkage/merge_steps.hpp"
#include "geometry/point_tree.hpp"

namespace strata {
namespace {

/// The weight of a cluster that has been merged away, and of a cell that has only such.
constexpr double kMerged = -1;

/// One round of Ward's method. Each round builds a new k-d tree, because merging leaves the old one sparse.
/// Clusters are weighted by 1 / size: merging two then costs their squared distance over the sum of their
/// weights.
class WardRound {
public:
    /// `sizes` is by id, and is kept up to date.
    WardRound(std::vector<PointTree::Entry> clusters, std::vector<std::uint32_t>& sizes)
        : tree_(std::move(clusters)), sizes_(sizes), heaviest_(tree_.cellCount(), kMerged) {
        for (const PointTree::Entry& entry : tree_.slots()) weights_.push_back(1.0 / sizes[entry.id]);
        for (std::uint32_t cell = tree_.cellCount() - 1; cell > 0; --cell) weighCell(cell);
    }

    /// Follows nearest neighbours from each cluster until two are each other's. Merging those brings no
    /// cluster nearer to a third, so the rest of the chain stays good.
    void mergeChains(std::vector<MergeStep>& steps, const Progress& progress) {
        std::vector<std::uint32_t> chain;
        std::vector<bool> chained(weights_.size(), false);
        std::vector<bool> merged(weights_.size(), false);
        std::size_t left = weights_.size();
        for (std::uint32_t start = 0; start < weights_.size(); ++start) {
            if (merged[start]) continue;
            for (chain.assign(1, start); !chain.empty() && left > 1;) {
                progress.throwIfCancelled();
                const std::uint32_t last = chain.back();
                const std::uint32_t previous = chain.size() > 1 ? chain[chain.size() - 2] : kNoIndex;
                const std::uint32_t next = nearest(last, previous);
                // Only rounding can lead further back than `previous`, and then the costs are equal.
                if (!chained[next]) {
                    chained[last] = true;
                    chain.push_back(next);
                    continue;
                }
                steps.push_back(merge(previous, last));
                --left;
                merged[previous] = merged[last] = true;
                chained[previous] = false;
                chain.resize(chain.size() - 2);
                if (!chain.empty()) chained[chain.back()] = false;
            }
        }
    }

    [[nodiscard]] std::vector<PointTree::Entry> remaining() const {
        std::vector<PointTree::Entry> entries;
        for (std::uint32_t slot = 0; slot < weights_.size(); ++slot) {
            if (weights_[slot] != kMerged) entries.push_back(tree_.slots()[slot]);
        }
        return entries;
    }

private:
    [[nodiscard]] double cost(std::uint32_t a, std::uint32_t b) const {
        return squaredDistance(tree_.slots()[a].point, tree_.slots()[b].point) / (weights_[a] + weights_[b]);
    }

    /// `preferred` wins a tie, and may be kNoIndex.
    [[nodiscard]] std::uint32_t nearest(std::uint32_t from, std::uint32_t preferred) const {
        std::uint32_t best = preferred;
        double least =
            preferred == kNoIndex ? std::numeric_limits<double>::infinity() : cost(from, preferred);
        tree_.search(
            from,
            [&](std::uint32_t cell, double gap) {
                // Rounded exactly as `cost` is. Otherwise many points at one position would be searched one
                // by one.
                return heaviest_[cell] != kMerged && gap / (weights_[from] + heaviest_[cell]) < least;
            },
            [&](std::uint32_t slot) {
                if (weights_[slot] == kMerged || slot == from || cost(from, slot) >= least) return;
                least = cost(from, slot);
                best = slot;
            });
        return best;
    }

    MergeStep merge(std::uint32_t a, std::uint32_t b) {
        // The larger keeps its slot, since its centre moves less.
        if (weights_[a] > weights_[b]) std::swap(a, b);
        const PointTree::Entry kept = tree_.slots()[a];
        const PointTree::Entry lost = tree_.slots()[b];
        const MergeStep step{kept.id, lost.id, std::sqrt(2 * cost(a, b))};
        sizes_[kept.id] += sizes_[lost.id];
        weights_[a] = 1.0 / sizes_[kept.id];
        weights_[b] = kMerged;
        tree_.move(a, kept.point + (lost.point - kept.point) * (sizes_[lost.id] * weights_[a]));
        for (const std::uint32_t slot : {a, b}) {
            for (std::uint32_t cell = tree_.leafOf(slot); cell > 0 && weighCell(cell);) cell /= 2;
        }
        return step;
    }

    /// Whether its greatest weight changed.
    bool weighCell(std::uint32_t cell) {
        const double before = heaviest_[cell];
        if (tree_.isLeaf(cell)) {
            const auto [first, last] = tree_.slotsOf(cell);
            heaviest_[cell] = *std::max_element(weights_.begin() + first, weights_.begin() + last);
        } else {
            heaviest_[cell] = std::max(heaviest_[2 * cell], heaviest_[2 * cell + 1]);
        }
        return heaviest_[cell] != before;
    }

    PointTree tree_;
    std::vector<std::uint32_t>& sizes_;
    std::vector<double> weights_;
    std::vector<double> heaviest_;
};

}  // namespace

std::vector<MergeStep> wardMerges(const Embedding& points, const Progress& progress) {
    std::vector<PointTree::Entry> clusters;
    for (const NodeId node : points.ids()) clusters.push_back({points[node], node.index});
    std::vector<std::uint32_t> sizes(points.size(), 1);
    std::vector<MergeStep> steps;
    while (clusters.size() > 1) {
        WardRound round(std::move(clusters), sizes);
        round.mergeChains(steps, progress);
        clusters = round.remaining();
        progress.report(static_cast<float>(steps.size()) / static_cast<float>(points.size()));
    }
    return steps;
}

}  // namespace strata
