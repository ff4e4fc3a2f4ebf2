#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "geometry/hull.hpp"
#include "geometry/packing.hpp"
#include "layout/division/nodes.hpp"
#include "layout/layouts.hpp"
#include "layout/one_step.hpp"
#include "layout/outline/cells.hpp"
#include "layout/outline/crossings.hpp"
#include "layout/top_down/strategies.hpp"

namespace strata {
namespace outline {
namespace {

/// The entries in the order in which they may become a component's centre: the focus's, and then by their
/// best-connected nodes, as the focus method chooses.
std::vector<Vertex> centresByPreference(const Levels& levels, const CutGraph& top) {
    const Hierarchy& hierarchy = levels.hierarchy();
    std::vector<std::pair<std::int64_t, NodeId>> best(top.size(), {1, NodeId()});
    for (Vertex entry = 0; entry < top.size(); ++entry) {
        for (const NodeId node : hierarchy.members(top.entries[entry])) {
            const std::int64_t degree =
                node == hierarchy.tree().focus ? kNoIndex : levels.graph().degree(node.index);
            best[entry] = std::min(best[entry], {-degree, node});
        }
    }
    std::vector<Vertex> centres(top.size());
    std::iota(centres.begin(), centres.end(), 0);
    std::sort(centres.begin(), centres.end(), [&](Vertex a, Vertex b) { return best[a] < best[b]; });
    return centres;
}

/// The disc of each entry, with the focus's component around the origin and the others packed against it.
Rings drawForest(const std::vector<SpanningTree>& trees, std::uint32_t entryCount, const Progress& progress) {
    if (trees.empty()) return {};
    std::vector<double> rooms;
    rooms.reserve(trees.size());
    for (const SpanningTree& tree : trees) rooms.push_back(std::sqrt(tree.vertices[0].subtreeSize));
    // The focus's component is what the user asked to see, however small it is.
    const double everything = std::sqrt(std::inner_product(rooms.begin(), rooms.end(), rooms.begin(), 0.0));
    rooms[0] = std::max(1.2 * rooms[0], std::min(0.8 * everything, 6 * rooms[0]));
    const std::vector<glm::dvec2> centres = packDiscs(rooms);
    double extent = 0;
    for (std::size_t at = 0; at < trees.size(); ++at)
        extent = std::max(extent, glm::length(centres[at]) + rooms[at]);

    Rings forest{std::vector<EntryDisc>(entryCount)};
    for (std::size_t at = 0; at < trees.size(); ++at) {
        progress.throwIfCancelled();
        const Rings rings = drawOnRings(trees[at]);
        const double scale = rooms[at] / extent * (at == 0 ? 1 : 0.85);
        if (at == 0) {
            forest.middle = scale * rings.middle;
            for (const double radius : rings.radii) forest.radii.push_back(scale * radius);
        }
        const glm::dvec2 origin = forest.middle + centres[at] / extent - scale * rings.middle;
        for (std::size_t vertex = 0; vertex < rings.discs.size(); ++vertex) {
            const EntryDisc& disc = rings.discs[vertex];
            forest.discs[trees[at].vertices[vertex].entry] = {origin + scale * disc.centre,
                                                              scale * disc.radius, scale * disc.coreRadius};
        }
    }
    return forest;
}

Placement placeTopLevel(const Levels& levels, const Progress& progress) {
    const Hierarchy& hierarchy = levels.hierarchy();
    const auto top = levels.cutGraph(hierarchy.topLevel());
    const Rings forest =
        drawForest(spanningTrees(*top, centresByPreference(levels, *top)), top->size(), progress);
    std::vector<bool> isCluster;
    for (const Item entry : top->entries) isCluster.push_back(entry.isCluster());
    std::vector<Polygon> cells = cellsOfDiscs(forest.discs, isCluster, progress);

    Placement placement = division::blankPlacement(hierarchy);
    placement.guides.assign(forest.radii.begin(), forest.radii.end());
    std::vector<Point> everything;
    for (Vertex at = 0; at < top->size(); ++at) {
        const Item entry = top->entries[at];
        placement.positions[entry] = everything.emplace_back(forest.discs[at].centre);
        everything.insert(everything.end(), cells[at].begin(), cells[at].end());
        if (entry.isCluster()) placement.regions[entry.cluster()] = std::move(cells[at]);
    }
    placement.regions[hierarchy.root()] = enclosingOval(everything);
    placement.positions[hierarchy.root()] = centroid(placement.regions[hierarchy.root()]);
    return placement;
}

/// For the inside of the meta-nodes.
division::Strategy outlineStrategy(const Levels& levels, const LayoutOptions& options) {
    using namespace division;
    Strategy strategy = nestedStrategy(levels, options);
    strategy.place = [options](const Siblings& siblings, const Polygon& region, const Progress& progress) {
        // A k-cluster can be most of a layer. On a circle, so many nodes would leave their region empty.
        constexpr std::uint32_t kMostOnCircle = 60;
        LayoutOptions own = options;
        if (siblings.size() > kMostOnCircle) own.k2 = std::numeric_limits<float>::max();
        return placeNodes(siblings, region, own, progress);
    };
    return strategy;
}

/// Swaps cannot move the clusters inside a meta-node, so a small graph gets several random starts.
Placement withFewestCrossings(const std::shared_ptr<const Levels>& levels, LayoutOptions options,
                              const Progress& progress) {
    constexpr std::size_t kEdgesForAllAttempts = 1600;
    const std::size_t attempts = std::clamp<std::size_t>(
        kEdgesForAllAttempts / (levels->graph().edgeCount() + levels->graph().vertexCount() / 4 + 1), 1, 8);
    const Placement top = placeTopLevel(*levels, progress);
    Placement best;
    int fewest = 0;
    for (std::size_t attempt = 0; attempt < attempts;
         ++attempt, options.seed = options.seed % 1'000'000'000 + 1) {
        Placement placement =
            division::layOutBelowTop({levels, options}, outlineStrategy(*levels, options), top, progress);
        reduceCrossings(*levels, placement, progress);
        const int crossings = attempts > 1 ? countCrossings(levels->graph(), placement.positions.nodes) : 0;
        if (attempt > 0 && crossings >= fewest) continue;
        best = std::move(placement);
        fewest = crossings;
        if (fewest == 0) break;
    }
    return best;
}

}  // namespace
}  // namespace outline

std::unique_ptr<Layout> outlineLayout(LayoutInput input) {
    return layoutInOneStep(
        [levels = std::move(input.levels), options = input.options](const Progress& progress) {
            return outline::withFewestCrossings(levels, options, progress);
        });
}

}  // namespace strata
