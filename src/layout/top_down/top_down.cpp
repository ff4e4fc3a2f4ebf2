#include "layout/top_down/top_down.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "geometry/convex.hpp"
#include "geometry/ellipse.hpp"
#include "geometry/scatter.hpp"
#include "hierarchy/small_components.hpp"
#include "layout/division/forces.hpp"
#include "layout/division/neighbours.hpp"
#include "layout/top_down/children.hpp"

namespace strata::division {
namespace {

constexpr std::size_t kMostEdgesToRefine = 4'000'000;

/// A cluster that has its region, while its children have none.
struct Pending {
    ClusterId cluster;
    int depth;
    /// For a lowest cluster, once its nodes are placed.
    bool refinable = false;
};

class TopDownLayout final : public Layout {
public:
    TopDownLayout(LayoutInput input, Strategy strategy, Placement start)
        : levels_(std::move(input.levels)),
          hierarchy_(levels_->hierarchy()),
          strategy_(std::move(strategy)),
          seed_(input.options.seed),
          anchors_(hierarchy_.nodeCount(), Point(0)),
          placement_(std::move(start)) {
        if (input.previous.size() == hierarchy_.nodeCount()) {
            previous_ = meanPositions(hierarchy_, std::move(input.previous));
        }
    }

    void startAtRoot() {
        if (hierarchy_.nodeCount() > 0) enqueue({hierarchy_.root(), 0});
    }

    void startBelowTop() {
        for (const Item top : hierarchy_.children(hierarchy_.root())) {
            if (top.isCluster()) enqueue({top.cluster(), 1});
            anchorMembers(top);
        }
    }

    void startAlone(std::span<const ClusterId> clusters, const Progress& progress) {
        Siblings siblings;
        siblings.links.offsets.assign(clusters.size() + 1, 0);
        siblings.pulls.assign(clusters.size(), Point(0));
        siblings.seed = seed_;
        Point middle(0);
        for (const ClusterId cluster : clusters) {
            siblings.weights.push_back(strategy_.weight(cluster));
            siblings.previous.push_back(previous_[cluster]);
            middle += previous_[cluster] / static_cast<float>(clusters.size());
        }
        // The other nodes pull from outside the map, each from the side on which it lay.
        for (const NodeId node : hierarchy_.members(hierarchy_.root())) {
            const Point away = previous_[node] - middle;
            anchors_[hierarchy_.rank(node)] = away * (2 / (glm::length(away) + 1e-9F));
        }
        const std::vector<Polygon> cells =
            cellsWithGaps(strategy_, std::move(siblings), strategy_.outline, 0, progress);
        for (std::size_t at = 0; at < clusters.size(); ++at) {
            placeInCell(clusters[at], cells[at], placement_);
            enqueue({clusters[at], clusters.size() > 1 ? 1 : 0});
            anchorMembers(clusters[at]);
        }
    }

    bool step(const Progress& progress) override {
        if (cutGraphs_.empty()) chooseCutGraphs();
        if (inner_.empty()) {
            forEach(lowest_, progress, [&](Pending& pending) { placeMembers(pending, progress); });
            refineMembers(progress);
            lowest_.clear();
            return false;
        }
        constexpr int kDepthsShownAlone = 2;
        do {
            divideFrontier(progress);
        } while (++depthsDone_ > kDepthsShownAlone && !inner_.empty());
        return true;
    }

    const Placement& placement() override {
        for (std::vector<Pending>* waiting : {&inner_, &lowest_}) {
            forEach(*waiting, {}, [&](Pending pending) { scatter(pending.cluster); });
        }
        return placement_;
    }

private:
    static void forEach(std::span<Pending> frontier, const Progress& progress, auto&& work) {
        forEachBlock(frontier.size(), frontier.size() / 512 + 1, [&](std::size_t begin, std::size_t end) {
            for (std::size_t at = begin; at < end; ++at) {
                progress.throwIfCancelled();
                work(frontier[at]);
            }
        });
    }

    /// A cluster that is its parent's only child takes the parent's region at once.
    void enqueue(Pending pending) {
        for (auto below = hierarchy_.children(pending.cluster); below.size() == 1 && below[0].isCluster();
             below = hierarchy_.children(pending.cluster)) {
            placement_.regions[below[0].cluster()] = placement_.regions[pending.cluster];
            placement_.positions[below[0]] = placement_.positions[pending.cluster];
            pending.cluster = below[0].cluster();
        }
        (isLowest(hierarchy_, pending.cluster) ? lowest_ : inner_).push_back(pending);
    }

    /// A very large graph is read through the links of each level, which are far fewer than its edges, and is
    /// not copied. A deep tree has too many levels for that.
    void chooseCutGraphs() {
        constexpr std::uint32_t kMostLevels = 16;
        const std::uint32_t levelCount = hierarchy_.rootLevel().index;
        const bool byLevel = levels_->graph().edgeCount() > kMostEdgesToRefine && levelCount <= kMostLevels;
        cutGraphs_.push_back(byLevel ? nullptr : levels_->cutGraph(LevelId(0)));
        for (std::uint32_t level = 1; byLevel && level < levelCount; ++level)
            cutGraphs_.push_back(levels_->cutGraph(LevelId(level)));
    }

    [[nodiscard]] Siblings linksBelow(ClusterId cluster, const Progress& progress) const {
        const Polygon& region = placement_.regions[cluster];
        if (cutGraphs_[0])
            return linkedChildren(hierarchy_, *cutGraphs_[0], cluster, region, anchors_, progress);
        if (isLowest(hierarchy_, cluster))
            return linkedMembers(hierarchy_, levels_->graph(), cluster, region, anchors_, progress);
        return linkedChildren(hierarchy_, *cutGraphs_[hierarchy_.level(cluster).index - 1], cluster, region,
                              anchors_, progress);
    }

    [[nodiscard]] Siblings childrenOf(ClusterId cluster, const Progress& progress) const {
        Siblings siblings = linksBelow(cluster, progress);
        const auto children = hierarchy_.children(cluster);
        siblings.weights = weightsOf(strategy_, children);
        if (!previous_.nodes.empty()) {
            siblings.previous.resize(children.size());
            std::ranges::transform(children, siblings.previous.begin(),
                                   [&](Item child) { return previous_[child]; });
        }
        siblings.seed = mixBits(seed_) + hierarchy_.members(cluster).front().index;
        return siblings;
    }

    void divideFrontier(const Progress& progress) {
        forEach(inner_, progress, [&](Pending pending) {
            const ClusterId cluster = pending.cluster;
            std::vector<Polygon> cells = cellsWithGaps(strategy_, childrenOf(cluster, progress),
                                                       placement_.regions[cluster], pending.depth, progress);
            auto cell = cells.begin();
            for (const Item child : hierarchy_.children(cluster))
                placeInCell(child, std::move(*cell++), placement_);
        });
        // Anchors change only between depths, so no result depends on which sibling finished first.
        for (const Pending pending : std::exchange(inner_, {})) {
            for (const Item child : hierarchy_.children(pending.cluster)) {
                if (child.isCluster()) enqueue({child.cluster(), pending.depth + 1});
                if (!dominates(hierarchy_, child, pending.cluster)) anchorMembers(child);
            }
        }
    }

    void anchorMembers(Item item) {
        const RankRange range = hierarchy_.range(item);
        std::fill_n(anchors_.begin() + range.begin, range.size(), placement_.positions[item]);
    }

    void placeMembers(Pending& lowest, const Progress& progress) {
        const ClusterId cluster = lowest.cluster;
        if (hierarchy_.size(cluster) == 1) return moveMembers(cluster, {&placement_.positions[cluster], 1});
        const Siblings siblings = childrenOf(cluster, progress);
        moveMembers(cluster, strategy_.place(siblings, placement_.regions[cluster], progress));
        lowest.refinable =
            strategy_.mayRefine && siblings.size() <= kMostParticles && strategy_.mayRefine(siblings);
    }

    void moveMembers(ClusterId cluster, std::span<const Point> positions) {
        const auto members = hierarchy_.members(cluster);
        for (std::size_t at = 0; at < members.size(); ++at) placement_.positions[members[at]] = positions[at];
    }

    /// Only now is it known where exactly the neighbours in other clusters lie. A pass costs about as much as
    /// placing the nodes did, so very large graphs get fewer, or none.
    void refineMembers(const Progress& progress) {
        const std::size_t passes = std::min<std::size_t>(
            kMostEdgesToRefine / std::max<std::size_t>(levels_->graph().edgeCount(), 1), 2);
        for (std::size_t pass = 0; pass < passes && strategy_.mayRefine; ++pass) {
            forEach(lowest_, progress, [&](Pending lowest) {
                for (const NodeId node : hierarchy_.members(lowest.cluster)) anchorMembers(node);
            });
            forEach(lowest_, progress, [&](Pending lowest) {
                if (!lowest.refinable) return;
                moveMembers(lowest.cluster, nearerToNeighbours(cutGraphs_[0]->links, anchors_,
                                                               hierarchy_.range(lowest.cluster),
                                                               placement_.regions[lowest.cluster]));
            });
        }
    }

    /// Gives everything below a cluster a place in its region for the time being.
    void scatter(ClusterId cluster) {
        const auto members = hierarchy_.members(cluster);
        const std::vector<Point> inDisc =
            previous_.nodes.empty() ? sunflower(size32(members)) : previousInDisc(members);
        const DiscMap map(placement_.regions[cluster]);
        const float radius = 1 - 0.5F / std::sqrt(static_cast<float>(members.size()));
        for (std::size_t at = 0; at < members.size(); ++at) {
            placement_.positions[members[at]] = map.fromDisc(inDisc[at] * radius);
        }
        for (std::vector<ClusterId> open{cluster}; !open.empty();) {
            const auto children = hierarchy_.children(open.back());
            open.pop_back();
            for (const Item child : children) {
                if (child.isNode()) continue;
                placement_.positions[child] = placement_.positions[hierarchy_.members(child).front()];
                open.push_back(child.cluster());
            }
        }
    }

    [[nodiscard]] std::vector<Point> previousInDisc(std::span<const NodeId> members) const {
        std::vector<Point> points(members.size());
        std::ranges::transform(members, points.begin(), [&](NodeId node) { return previous_[node]; });
        return evenedInDisc(points);
    }

    std::shared_ptr<const Levels> levels_;
    const Hierarchy& hierarchy_;
    /// Either level 0 alone, or null and then every higher level.
    std::vector<std::shared_ptr<const CutGraph>> cutGraphs_;
    Strategy strategy_;
    std::uint64_t seed_;
    /// Empty without previous positions.
    PerItem<Point> previous_;
    /// By rank: the position of the node's lowest ancestor that has one.
    std::vector<Point> anchors_;
    Placement placement_;
    std::vector<Pending> inner_;
    /// These wait until the end, when it is known where all their neighbours lie.
    std::vector<Pending> lowest_;
    int depthsDone_ = 0;
};

bool holdsManySmallComponents(const Levels& levels, Item item) {
    constexpr std::size_t kMany = 30;
    const Hierarchy& hierarchy = levels.hierarchy();
    // The cheap test first: the search for components reads the whole graph.
    if (item.isNode() || hierarchy.children(item.cluster()).size() <= kMany) return false;
    const std::vector<bool> small = inSmallComponents(levels.graph());
    return std::ranges::all_of(hierarchy.members(item), [&](NodeId node) { return small[node.index]; });
}

}  // namespace

Placement blankPlacement(const Hierarchy& hierarchy) {
    Placement placement{{hierarchy.nodeCount(), hierarchy.clusterCount(), Point(0)}};
    placement.regions.resize(hierarchy.clusterCount());
    return placement;
}

std::unique_ptr<Layout> topDownLayout(LayoutInput input, Strategy strategy) {
    const Hierarchy& hierarchy = input.levels->hierarchy();
    Placement start = blankPlacement(hierarchy);
    start.regions[hierarchy.root()] = strategy.outline;
    auto layout = std::make_unique<TopDownLayout>(std::move(input), std::move(strategy), std::move(start));
    layout->startAtRoot();
    return layout;
}

Placement layOutBelowTop(LayoutInput input, Strategy strategy, Placement top, const Progress& progress) {
    TopDownLayout layout(std::move(input), std::move(strategy), std::move(top));
    layout.startBelowTop();
    return settle(layout, progress);
}

Placement layOutAlone(LayoutInput input, Strategy strategy, std::span<const ClusterId> clusters,
                      const Progress& progress) {
    const Hierarchy& hierarchy = input.levels->hierarchy();
    Placement start = blankPlacement(hierarchy);
    start.regions[hierarchy.root()] = strategy.outline;
    TopDownLayout layout(std::move(input), std::move(strategy), std::move(start));
    layout.startAlone(clusters, progress);
    return settle(layout, progress);
}

std::function<float(Item)> withLeftoversLimited(const Levels& levels, std::function<float(Item)> weight) {
    // Both are relative to the rest of the graph.
    constexpr float kMostForUnlinked = 0.06F;
    constexpr float kMostForSmallComponents = 0.7F;
    const Hierarchy& hierarchy = levels.hierarchy();
    std::vector<Item> unlinked;
    Item heaviest;
    float others = 0;
    for (const Item top : hierarchy.children(hierarchy.root())) {
        if (holdsOnlyUnlinked(levels.graph(), hierarchy, top)) {
            unlinked.push_back(top);
            continue;
        }
        others += weight(top);
        if (!heaviest.valid() || weight(top) > weight(heaviest)) heaviest = top;
    }
    if (others == 0) return weight;

    float ofHeaviest = weight(heaviest);
    const float rest = others - ofHeaviest;
    if (rest > 0 && ofHeaviest > kMostForSmallComponents * rest && holdsManySmallComponents(levels, heaviest))
        ofHeaviest = kMostForSmallComponents * rest;
    // Several clusters without links are the user's own groups, whose sizes matter.
    const Item limited = unlinked.size() == 1 ? unlinked.front() : Item();
    const float most = kMostForUnlinked * (rest + ofHeaviest);
    return [weight = std::move(weight), heaviest, ofHeaviest, limited, most](Item item) {
        if (item == heaviest) return ofHeaviest;
        return item == limited ? std::min(weight(item), most) : weight(item);
    };
}

std::vector<float> weightsOf(const Strategy& strategy, std::span<const Item> items) {
    std::vector<float> weights(items.size());
    std::ranges::transform(items, weights.begin(), std::cref(strategy.weight));
    return weights;
}

void placeInCell(Item item, Polygon cell, Placement& placement) {
    placement.positions[item] = centroid(cell);
    if (item.isCluster()) placement.regions[item.cluster()] = std::move(cell);
}

float gapWidth(const Polygon& region, std::size_t childCount, int depth) {
    const float cellRadius = radiusOf(region) / std::sqrt(static_cast<float>(childCount));
    return std::min(0.032F * std::pow(0.42F, static_cast<float>(depth)), 0.16F * cellRadius);
}

std::vector<Polygon> cellsWithGaps(const Strategy& strategy, Siblings siblings, const Polygon& region,
                                   int depth, const Progress& progress) {
    if (siblings.size() == 1) return {region};
    const float gap = gapWidth(region, siblings.size(), depth);
    const Polygon room = inset(region, gap / 2);

    // Each child also claims the margin that it is about to lose, which weighs most on the small ones.
    const double areaPerWeight =
        area(room) / std::accumulate(siblings.weights.begin(), siblings.weights.end(), 0.0);
    for (float& weight : siblings.weights) {
        const float side = std::sqrt(static_cast<float>(std::max(weight * areaPerWeight, 1e-20)));
        const float grown = side + std::min(gap, side / 3);
        weight = grown * grown;
    }
    std::vector<Polygon> cells = strategy.divide(siblings, room, progress);
    for (Polygon& cell : cells) cell = inset(cell, gap / 2);
    return cells;
}

}  // namespace strata::division
