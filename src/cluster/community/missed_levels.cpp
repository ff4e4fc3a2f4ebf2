#include "cluster/community/missed_levels.hpp"

#include <algorithm>
#include <bit>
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
/// Of many parents, at least this many are tried first, and more only if these look promising.
constexpr std::uint32_t kFewestSampled = 30;
/// What a gap's searches may spend together on further passes of Leiden, in arcs.
constexpr std::size_t kSpareSearchArcs = 6000;

/// The entries of one level. Weights count the pairs of neighbours between two of them.
struct ItemGraph {
    Adjacency links;
    /// The summed degree of each item's nodes, and their number.
    std::vector<float> degrees;
    std::vector<float> sizes;
    /// Above 0 for an item in a small component.
    std::vector<float> smallness;
};

ItemGraph coarsened(const Adjacency& links, const ItemGraph& items, const Partition& groups,
                    ArcSum sum = ArcSum::Weights) {
    return {quotient(links, groups, sum), sumByPart(items.degrees, groups), sumByPart(items.sizes, groups),
            sumByPart(items.smallness, groups)};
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

        // Each sample is up to four times as large as the one before, and includes it.
        std::size_t stride = std::bit_floor(std::max<std::size_t>(main_.size() / kFewestSampled, 1));
        divideEach(stride, 0);
        while (stride > 1) {
            if (!looksPromising(stride)) return std::nullopt;
            const std::size_t before = std::exchange(stride, std::max<std::size_t>(stride / 4, 1));
            divideEach(stride, before);
        }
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
        std::vector<bool> counted(parents_.partCount, false);
        for (std::uint32_t piece = 0; piece < pieces_.partCount; ++piece) {
            const Vertex first = members_[piece].front();
            if (items_.smallness[first] > 0) {
                small_.push_back(piece);
                continue;
            }
            main_.push_back(piece);
            mainItems_ += size32(members_[piece]);
            if (!counted[parents_.partOf[first]]) ++mainParents_;
            counted[parents_.partOf[first]] = true;
        }
    }

    /// Divides every `stride`-th main piece, except every `doneStride`-th if that is not 0.
    void divideEach(std::size_t stride, std::size_t doneStride) {
        const std::size_t count = (main_.size() + stride - 1) / stride;
        forEachBlock(count, count / 64 + 1, [&](std::size_t begin, std::size_t end) {
            for (std::size_t at = begin; at < end; ++at) {
                if (doneStride == 0 || at * stride % doneStride != 0) divide(main_[at * stride]);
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

    /// Whether every `stride`-th main piece comes near enough to what `isWorthALevel` asks of all.
    [[nodiscard]] bool looksPromising(std::size_t stride) const {
        constexpr double kSlack = 0.9;
        double sampled = 0;
        double added = 0;
        double addedClearly = 0;
        GainAndCost ofItems;
        for (std::size_t at = 0; at < main_.size(); at += stride, ++sampled) {
            const Division& division = divisions_[main_[at]];
            const double more = std::max(division.groups.partCount, 1U) - 1;
            added += more;
            addedClearly += division.ofItems.isClear() ? more : 0;
            ofItems.add(division.ofItems);
        }
        const bool nearlyClear = ofItems.gain >= kSlack * kClearEvidence * ofItems.cost;
        const double growth = (1 + (nearlyClear ? added : addedClearly) / sampled) *
                              static_cast<double>(main_.size()) / mainParents_;
        return growth >= (1 + leastGrowth_) / 2;
    }

    [[nodiscard]] bool isWorthALevel() const {
        double count = 0;
        for (const std::uint32_t piece : main_) count += std::max(divisions_[piece].groups.partCount, 1U);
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

/// The nodes, and then the clusters of each level. The nodes' `links` are not copied into the first.
std::vector<ItemGraph> itemGraphs(const Adjacency& links, std::span<const Partition> parents) {
    const std::vector<float> ones(links.vertexCount(), 1);
    std::vector<ItemGraph> graphs{{Adjacency(), ones, ones, {}}};
    for (Vertex v = 0; v < links.vertexCount(); ++v)
        graphs[0].degrees[v] = static_cast<float>(links.degree(v));
    graphs.push_back(coarsened(links, graphs[0], parents[0], ArcSum::Count));

    // No cluster of the lowest level spans two large components, so their graph shows the components sooner.
    ItemGraph& lowest = graphs[1];
    const Partition components = connectedComponents(lowest.links);
    const std::vector<float> sizes = sumByPart(lowest.sizes, components);
    const auto largest = static_cast<std::uint32_t>(std::ranges::max(sizes));
    for (Vertex v = 0; v < lowest.sizes.size(); ++v)
        lowest.smallness[v] =
            isSmallComponent(static_cast<std::uint32_t>(sizes[components.partOf[v]]), largest) ? 1 : 0;
    for (const std::uint32_t cluster : parents[0].partOf)
        graphs[0].smallness.push_back(lowest.smallness[cluster]);

    for (std::size_t at = 1; at + 1 < parents.size(); ++at)
        graphs.push_back(coarsened(graphs[at].links, graphs[at], parents[at]));
    return graphs;
}

}  // namespace

void insertMissedLevels(const Adjacency& graph, LevelStack& levels, std::uint64_t seed,
                        const Progress& progress) {
    if (levels.empty()) return;
    // A graph that is too large to be searched needs no copy.
    const bool searchesNodes = graph.edgeCount() <= kMostEdgesToSearchNodes;
    const bool copies = searchesNodes && !hasUnitWeights(graph.arcs);
    const Adjacency copy = copies ? withUnitWeights(graph) : Adjacency();
    const Adjacency& nodeLinks = copies ? copy : graph;

    // Gap i lies below `levels[i]`, and the last one above the top.
    std::vector<Partition> parents{levels[0].clusters};
    for (std::size_t at = 1; at < levels.size(); ++at)
        parents.push_back(groupingOf(levels[at - 1].clusters, levels[at].clusters));
    parents.push_back({std::vector<std::uint32_t>(parents.back().partCount, 0), 1});
    std::vector<ItemGraph> items = itemGraphs(nodeLinks, parents);

    const bool lowestIsSplit = levels[0].origin == StackedLevel::Origin::Split;
    std::vector<std::vector<Partition>> found(parents.size());
    const auto search = [&](std::size_t gap, std::size_t /*end*/ = 0) {
        if (gap == 0 && !searchesNodes) return;
        const Adjacency& links = gap == 0 ? nodeLinks : items[gap].links;
        found[gap] = levelsInGap(links, items[gap], parents[gap], seed, progress, gap == 0 && lowestIsSplit);
        dropLevelsNoLongerClear(links, found[gap], parents[gap]);
    };
    forEachBlock(parents.size(), 1, search);

    // Splitting stops at a size, and so may have left some true groups together.
    if (lowestIsSplit && !found[0].empty() &&
        found[0].back().partCount < kLeastCountRatio * parents[0].partCount) {
        parents[1] = composed(groupingOf(found[0].back(), parents[0]), parents[1]);
        levels[0].clusters = std::move(found[0].back());
        found[0].pop_back();
        items[1] = coarsened(nodeLinks, items[0], levels[0].clusters);
        search(1);
    }

    for (std::size_t gap = found.size(); gap-- > 0;) {
        for (auto level = found[gap].rbegin(); level != found[gap].rend(); ++level) {
            Partition clusters = gap == 0 ? std::move(*level) : composed(levels[gap - 1].clusters, *level);
            levels.insert(levels.begin() + static_cast<std::ptrdiff_t>(gap),
                          {std::move(clusters), StackedLevel::Origin::Search});
        }
    }
}

}  // namespace strata::community
