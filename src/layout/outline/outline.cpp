#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "base/random.hpp"
#include "geometry/convex.hpp"
#include "geometry/cuts.hpp"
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

/// A cell for each component but the first, the largest at the top.
std::vector<Polygon> cellsOfOthers(std::span<const SpanningTree> trees, const Polygon& region) {
    std::vector<float> weights;
    std::vector<Point> sites;
    const Point size = boundsOf(region).size();
    Random random(1);
    for (const SpanningTree& tree : trees.subspan(1)) {
        weights.push_back(static_cast<float>(tree.vertices[0].subtreeSize));
        const float rank = static_cast<float>(sites.size()) / static_cast<float>(trees.size());
        sites.push_back(size * Point(0.01F * random.unit(), -rank));
    }
    std::vector<Polygon> cells = cutCells(region, weights, sites, Cuts::Upright);
    for (Polygon& cell : cells) cell = inset(cell, 0.2F * thickness(cell));
    return cells;
}

/// An oval around the origin, and its parts: the focus's component is at the left, and the others share a
/// strip at the right.
struct PlaneParts {
    Polygon outline;
    std::vector<Polygon> ofTrees;
};

PlaneParts dividePlane(std::span<const SpanningTree> trees, std::uint32_t nodeCount) {
    constexpr float kWidth = 1.08F;
    constexpr float kStripGap = 0.02F;
    PlaneParts plane{regularPolygon(Point(0), 1, 96)};
    for (Point& corner : plane.outline) corner *= Point(kWidth, 1 / kWidth);
    Polygon room = plane.outline;
    for (Point& corner : room) corner *= 0.97F;
    plane.ofTrees = {room};
    if (trees.size() < 2) return plane;

    // The focus's component is what the user asked to see, however small it is.
    const float others =
        1 - static_cast<float>(trees[0].vertices[0].subtreeSize) / static_cast<float>(nodeCount);
    const HalfPlane border = cutOff(room, {1, 0}, 1 - std::clamp(0.5F * others, 0.015F, 0.33F));
    plane.ofTrees = cellsOfOthers(trees, clipped(room, {border.through + Point(kStripGap, 0), {-1, 0}}));
    plane.ofTrees.insert(plane.ofTrees.begin(), clipped(room, border));
    return plane;
}

TreeDrawing drawTree(const SpanningTree& tree, const Polygon& region) {
    if (tree.hasTrunk()) return drawInColumns(tree, region);
    const Point centre = centroid(region);
    float radius = INFINITY;
    for (const HalfPlane& side : sidesOf(region)) radius = std::min(radius, -side.excess(centre));
    TreeDrawing drawing = drawOnRings(tree, radius);
    for (EntryDisc& disc : drawing.discs) {
        disc.radius = std::min(disc.radius, std::max(radius - glm::length(disc.centre), disc.coreRadius));
        disc.centre += centre;
    }
    return drawing;
}

Placement placeTopLevel(const Levels& levels, const Progress& progress) {
    const Hierarchy& hierarchy = levels.hierarchy();
    const auto top = levels.cutGraph(hierarchy.topLevel());
    const std::vector<SpanningTree> trees = spanningTrees(*top, centresByPreference(levels, *top));
    PlaneParts plane = dividePlane(trees, hierarchy.nodeCount());
    const bool onRings = !trees.empty() && !trees[0].hasTrunk();
    if (onRings) {
        const Point centre = centroid(plane.ofTrees[0]);
        for (Point& corner : plane.outline) corner -= centre;
        for (Polygon& part : plane.ofTrees) {
            for (Point& corner : part) corner -= centre;
        }
    }

    Placement placement = division::blankPlacement(hierarchy);
    std::vector<EntryDisc> discs(top->size());
    std::vector<bool> needsCell;
    for (const Item entry : top->entries) needsCell.push_back(entry.isCluster());
    for (std::size_t at = 0; at < trees.size(); ++at) {
        progress.throwIfCancelled();
        const auto& vertices = trees[at].vertices;
        TreeDrawing drawing = drawTree(trees[at], plane.ofTrees[at]);
        for (std::size_t vertex = 0; vertex < vertices.size(); ++vertex)
            discs[vertices[vertex].entry] = drawing.discs[vertex];
        for (auto& [vertex, cell] : drawing.blocks) {
            placement.regions[top->entries[vertices[vertex].entry].cluster()] = std::move(cell);
            needsCell[vertices[vertex].entry] = false;
        }
        if (at == 0) placement.guides = std::move(drawing.guides);
    }

    std::vector<Polygon> cells = cellsOfDiscs(discs, needsCell, progress);
    for (Vertex at = 0; at < top->size(); ++at) {
        placement.positions[top->entries[at]] = discs[at].centre;
        if (needsCell[at]) placement.regions[top->entries[at].cluster()] = std::move(cells[at]);
    }
    const bool round = onRings && trees.size() == 1;
    placement.regions[hierarchy.root()] =
        round ? regularPolygon(Point(0), boundsOf(plane.outline).high.y, 96) : std::move(plane.outline);
    placement.positions[hierarchy.root()] = centroid(placement.regions[hierarchy.root()]);
    return placement;
}

/// For the inside of the meta-nodes.
division::Strategy outlineStrategy(const Levels& levels, const LayoutOptions& options) {
    using namespace division;
    Strategy strategy = nestedStrategy(levels, options);
    strategy.mayRefine = nullptr;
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
