#include "cluster/community/missed_levels.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "base/parallel.hpp"
#include "cluster/community/item_groups.hpp"
#include "cluster/community/parts.hpp"
#include "graph/traversal.hpp"
#include "hierarchy/partitions.hpp"
#include "hierarchy/quality/evidence.hpp"
#include "hierarchy/small_components.hpp"

namespace strata::community {
namespace {

/// A new level's count differs from both its neighbours' by at least this factor.
constexpr double kLeastCountRatio = 1.5;
/// A lowest level that only splits is replaced by a clear one with this many times its clusters.
constexpr double kLeastRefinement = 1.08;
constexpr std::uint32_t kFewestClusters = 3;
/// Searching among the nodes themselves costs about as much as clustering them.
constexpr std::size_t kMostEdgesToSearchNodes = 250'000;
/// Of many parents, this many are tried first, and the others only if these look promising.
constexpr std::uint32_t kSampledParents = 48;
/// What a gap's searches may spend together on further passes of Leiden, in arcs.
constexpr std::size_t kSpareSearchArcs = 30'000;

/// The entries of one level. Weights count the pairs of neighbours between two of them.
struct ItemGraph {
    Adjacency links;
    /// The summed degree of each item's nodes, and their number.
    std::vector<float> degrees;
    std::vector<float> sizes;
};

ItemGraph coarsened(const Adjacency& links, const ItemGraph& items, const Partition& groups) {
    return {quotient(links, groups), sumByPart(items.degrees, groups), sumByPart(items.sizes, groups)};
}

/// The search for one level between some items and their parents.
class GapSearch {
public:
    GapSearch(const Adjacency& links, const ItemGraph& items, const Partition& parents, std::uint64_t seed,
              const Progress& progress)
        : links_(links),
          items_(items),
          parents_(parents),
          pieces_(connectedPieces(links, parents)),
          members_(pieces_),
          divisions_(pieces_.partCount),
          seed_(seed),
          progress_(progress) {}

    /// The new level, as a partition of the items. With `toReplaceParents` it may be close to the parents in
    /// count, as it is meant to take their place.
    std::optional<Partition> run(bool toReplaceParents = false) {
        leastGrowth_ = toReplaceParents ? kLeastRefinement : kLeastCountRatio;
        findMainPieces();
        if (mainItems_ < kLeastCountRatio * std::max<double>(kFewestClusters, leastGrowth_ * mainParents_))
            return std::nullopt;

        const std::size_t stride = main_.size() / kSampledParents + 1;
        divideEach([&](std::size_t at) { return at % stride == 0; });
        const double sampled = std::ceil(static_cast<double>(main_.size()) / static_cast<double>(stride));
        const double estimate = clusterCount(stride) * static_cast<double>(main_.size()) / sampled;
        if (stride > 1 && estimate < (1 + leastGrowth_) / 2 * mainParents_) return std::nullopt;
        divideEach([&](std::size_t at) { return at % stride != 0; });
        if (isWorthALevel()) return level();

        // Weak divisions complete a level that is clear as a whole, but they must not make one.
        for (Division& division : divisions_) {
            if (!division.ofItems.isClear()) division = {};
        }
        return isWorthALevel() ? std::optional(level()) : std::nullopt;
    }

private:
    struct Division {
        /// Empty when the piece stays whole.
        Partition groups;
        GainAndCost ofItems;
        GainAndCost ofNodes;
    };

    /// Leaves out the pieces that lie in small components.
    void findMainPieces() {
        const Partition components = connectedComponents(links_);
        const std::vector<float> sizes = sumByPart(items_.sizes, components);
        const auto largest = static_cast<std::uint32_t>(std::ranges::max(sizes));
        std::vector<bool> counted(parents_.partCount, false);
        for (std::uint32_t piece = 0; piece < pieces_.partCount; ++piece) {
            const Vertex first = members_[piece].front();
            if (isSmallComponent(static_cast<std::uint32_t>(sizes[components.partOf[first]]), largest)) {
                small_.push_back(piece);
                continue;
            }
            main_.push_back(piece);
            mainItems_ += size32(members_[piece]);
            if (!counted[parents_.partOf[first]]) ++mainParents_;
            counted[parents_.partOf[first]] = true;
        }
    }

    void divideEach(auto&& isChosen) {
        forEachBlock(main_.size(), main_.size() / 64 + 1, [&](std::size_t begin, std::size_t end) {
            for (std::size_t at = begin; at < end; ++at) {
                if (isChosen(at)) divide(main_[at]);
            }
        });
    }

    void divide(std::uint32_t piece) {
        const auto members = members_[piece];
        if (members.size() < 4) return;
        const Adjacency inner = members_.subgraph(links_, piece);
        Partition groups = fittedGroups(inner, seed_, kSpareSearchArcs / main_.size(), progress_);
        if (groups.partCount == 0) return;

        std::vector<float> loops;
        std::vector<float> sizes;
        std::vector<float> degrees = strengths(inner);
        for (Vertex v = 0; v < members.size(); ++v) {
            loops.push_back(items_.degrees[members[v]]);
            for (const Arc arc : links_[members[v]]) loops.back() -= arc.weight;
            degrees[v] += loops.back();
            sizes.push_back(items_.sizes[members[v]]);
        }
        groups = withoutLooseGroups(inner, degrees, groups);
        const GainAndCost ofItems{edgeShares(inner, groups).gain(), describingCost(groups)};
        if (ofItems.gain < kWeakEvidence * ofItems.cost) return;
        const GainAndCost ofNodes{edgeShares(inner, groups, loops).gain(), describingCost(groups, sizes)};
        divisions_[piece] = {std::move(groups), ofItems, ofNodes};
    }

    /// Of every `stride`-th main piece.
    [[nodiscard]] double clusterCount(std::size_t stride) const {
        double count = 0;
        for (std::size_t at = 0; at < main_.size(); at += stride)
            count += std::max(divisions_[main_[at]].groups.partCount, 1U);
        return count;
    }

    [[nodiscard]] bool isWorthALevel() const {
        const double count = clusterCount(1);
        if (count < kFewestClusters || count < leastGrowth_ * mainParents_ ||
            mainItems_ < kLeastCountRatio * count)
            return false;
        const std::vector<float> sizes = sumByPart(items_.sizes, pieces_);
        const double total = std::accumulate(sizes.begin(), sizes.end(), 0.0);
        GainAndCost ofItems;
        GainAndCost ofNodes;
        for (const std::uint32_t piece : main_) {
            // A level with most of the graph in one cluster shows nothing.
            if (divisions_[piece].groups.partCount == 0 && sizes[piece] > total / 2) return false;
            ofItems.add(divisions_[piece].ofItems);
            ofNodes.add(divisions_[piece].ofNodes);
        }
        // With nothing divided, the clusters are the main components, which need no evidence.
        return ofItems.isClear() && ofNodes.isClear();
    }

    [[nodiscard]] Partition level() const {
        // A piece has no more groups than items, so the ranks of its items can name them.
        std::vector<std::uint32_t> labels = composed(pieces_, {members_.offsets}).partOf;
        for (const std::uint32_t piece : main_) {
            const std::vector<std::uint32_t>& groups = divisions_[piece].groups.partOf;
            for (Vertex v = 0; v < groups.size(); ++v) labels[members_[piece][v]] += groups[v];
        }
        // The small components of one parent stay together. That changes no level's evidence.
        std::vector<std::uint32_t> smallLabels(parents_.partCount, kNoIndex);
        for (const std::uint32_t piece : small_) {
            std::uint32_t& label = smallLabels[parents_.partOf[members_[piece].front()]];
            label = std::min(label, members_.offsets[piece]);
            for (const Vertex item : members_[piece]) labels[item] = label;
        }
        return compacted(std::move(labels), links_.vertexCount());
    }

    const Adjacency& links_;
    const ItemGraph& items_;
    const Partition& parents_;
    /// The connected pieces of the parents, which are divided one by one.
    Partition pieces_;
    RankedParts members_;
    std::vector<Division> divisions_;
    std::vector<std::uint32_t> main_;
    std::vector<std::uint32_t> small_;
    std::uint32_t mainItems_ = 0;
    std::uint32_t mainParents_ = 0;
    double leastGrowth_ = kLeastCountRatio;
    std::uint64_t seed_;
    const Progress& progress_;
};

/// All the levels between some items and their parents, finest first, as partitions of the items.
std::vector<Partition> levelsInGap(const Adjacency& links, const ItemGraph& items, const Partition& parents,
                                   std::uint64_t seed, const Progress& progress,
                                   bool mayReplaceParents = false) {
    const std::optional<Partition> middle =
        GapSearch(links, items, parents, seed, progress).run(mayReplaceParents);
    if (!middle) return {};
    std::vector<Partition> levels = levelsInGap(links, items, *middle, seed, progress);
    levels.push_back(*middle);
    const ItemGraph coarser = coarsened(links, items, *middle);
    for (const Partition& above :
         levelsInGap(coarser.links, coarser, groupingOf(*middle, parents), seed, progress))
        levels.push_back(composed(*middle, above));
    return levels;
}

/// A level that was found later changes the items or the parents of its neighbours, and so their evidence.
void dropLevelsNoLongerClear(const Adjacency& links, std::vector<Partition>& levels,
                             const Partition& parents) {
    while (levels.size() > 1) {
        std::vector<double> scores;
        for (std::size_t at = 0; at < levels.size(); ++at) {
            const Partition& upper = at + 1 < levels.size() ? levels[at + 1] : parents;
            scores.push_back(at == 0 ? groupingScore(links, levels[0], upper)
                                     : groupingScore(quotient(links, levels[at - 1]),
                                                     groupingOf(levels[at - 1], levels[at]),
                                                     groupingOf(levels[at - 1], upper)));
        }
        const auto weakest = std::ranges::min_element(scores);
        if (*weakest >= kClearEvidence) return;
        levels.erase(levels.begin() + (weakest - scores.begin()));
    }
}

}  // namespace

void insertMissedLevels(const Adjacency& graph, LevelStack& levels, std::uint64_t seed,
                        const Progress& progress) {
    if (levels.empty()) return;
    // The nodes' links are used in place where they already have unit weights.
    const bool unweighted = std::ranges::all_of(graph.arcs, [](Arc arc) { return arc.weight == 1; });
    ItemGraph items{
        unweighted ? Adjacency() : withUnitWeights(graph), {}, std::vector<float>(graph.vertexCount(), 1)};
    for (Vertex v = 0; v < graph.vertexCount(); ++v)
        items.degrees.push_back(static_cast<float>(graph.degree(v)));

    LevelStack filled;
    Partition lower = singletons(graph.vertexCount());
    for (std::size_t at = 0; at <= levels.size(); ++at) {
        const Adjacency& links = at == 0 && unweighted ? graph : items.links;
        Partition parents = at < levels.size() ? groupingOf(lower, levels[at].clusters)
                                               : Partition{std::vector<std::uint32_t>(lower.partCount, 0), 1};
        if (at > 0 || graph.edgeCount() <= kMostEdgesToSearchNodes) {
            const bool isLowestSplit = at == 0 && levels[0].origin == StackedLevel::Origin::Split;
            std::vector<Partition> found = levelsInGap(links, items, parents, seed, progress, isLowestSplit);
            dropLevelsNoLongerClear(links, found, parents);
            // Splitting stops at a size, and so may have left some true groups together.
            if (isLowestSplit && !found.empty() &&
                found.back().partCount < kLeastCountRatio * parents.partCount) {
                levels[0].clusters = parents = std::move(found.back());
                found.pop_back();
            }
            for (const Partition& level : found)
                filled.push_back({composed(lower, level), StackedLevel::Origin::Search});
        }
        if (at == levels.size()) break;
        items = coarsened(links, items, parents);
        lower = levels[at].clusters;
        filled.push_back(std::move(levels[at]));
    }
    levels = std::move(filled);
}

}  // namespace strata::community
