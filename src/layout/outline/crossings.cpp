#include "layout/outline/crossings.hpp"

#include <algorithm>
#include <map>

#include "geometry/convex.hpp"

namespace strata::outline {
namespace {

constexpr std::size_t kMostEdgesToUntangle = 5000;
/// Some tens of milliseconds.
constexpr std::int64_t kMostCrossingTests = 15'000'000;
constexpr int kMostSwapSweeps = 8;
constexpr int kNudgeRounds = 3;

class CrossingReducer {
public:
    CrossingReducer(const Adjacency& graph, IdVector<NodeId, Point>& positions)
        : graph_(graph), positions_(positions) {}

    /// Tries every pair of the nodes once, and returns whether any swapped.
    bool sweep(std::span<const NodeId> nodes) {
        collectEdgesNear(nodes);
        bool swapped = false;
        for (std::size_t first = 0; first < nodes.size(); ++first) {
            const NodeId a = nodes[first];
            int ofA = crossingsAt(a);
            for (const NodeId b : nodes.subspan(first + 1)) {
                if (testsLeft_ < 0) return false;
                const int before = ofA + crossingsAt(b);
                if (before == 0) continue;
                swapPlaces(a, b);
                // A crossing between an edge of each counts twice here, which is why the sweeps are limited.
                if (const int newOfA = crossingsAt(a); newOfA < before && newOfA + crossingsAt(b) < before) {
                    ofA = newOfA;
                    swapped = true;
                } else {
                    swapPlaces(a, b);
                }
            }
        }
        return swapped;
    }

    /// Moves each of a region's nodes a short way if that removes crossings and leaves it clear of the
    /// others.
    void nudge(std::span<const NodeId> nodes, const Polygon& region) {
        const float spacing = std::sqrt(area(region) / static_cast<float>(nodes.size()));
        const Polygon room = inset(region, 0.25F * spacing);
        const Polygon steps = regularPolygon(Point(0), 0.3F * spacing, 8);
        collectEdgesNear(nodes, 0.3F * spacing);
        for (const NodeId node : nodes) {
            if (testsLeft_ < 0) return;
            const Point start = positions_[node];
            Point best = start;
            int fewest = crossingsAt(node);
            for (const Point step : steps) {
                const auto isTooNear = [&](NodeId other) {
                    return other != node && glm::distance(positions_[other], start + step) < 0.75F * spacing;
                };
                if (fewest == 0 || !contains(room, start + step) || std::ranges::any_of(nodes, isTooNear))
                    continue;
                moveTo(node, start + step);
                if (const int count = crossingsAt(node); count < fewest)
                    std::tie(best, fewest) = std::pair(start + step, count);
            }
            moveTo(node, best);
        }
    }

    /// Of the whole graph. O(edges²).
    int total() {
        std::vector<NodeId> all;
        for (const NodeId node : positions_.ids()) all.push_back(node);
        collectEdgesNear(all);
        int ends = 0;
        for (const NodeId node : all) ends += crossingsAt(node);
        return ends / 4;
    }

private:
    /// Only edges that reach into the box around the nodes and their neighbours can cross theirs.
    void collectEdgesNear(std::span<const NodeId> nodes, float margin = 1e-6F) {
        Box reach;
        for (const NodeId node : nodes) {
            reach.add(positions_[node]);
            for (const Arc arc : graph_[node.index]) reach.add(positions_[NodeId(arc.to)]);
        }
        edges_.clear();
        testsLeft_ -= std::ssize(graph_.arcs);
        for (const NodeId from : positions_.ids()) {
            for (const Arc arc : graph_[from.index]) {
                const Point a = positions_[from];
                const Point b = positions_[NodeId(arc.to)];
                if (from.index < arc.to && Box{glm::min(a, b), glm::max(a, b)}.overlaps(reach.grown(margin)))
                    edges_.emplace_back(from, NodeId(arc.to));
            }
        }
        segments_.clear();
        for (const auto& [from, to] : edges_) segments_.push_back(segmentOf(from, to));
    }

    struct Segment {
        float x1, y1, x2, y2;
    };

    [[nodiscard]] Segment segmentOf(NodeId from, NodeId to) const {
        return {positions_[from].x, positions_[from].y, positions_[to].x, positions_[to].y};
    }

    void swapPlaces(NodeId a, NodeId b) {
        std::swap(positions_[a], positions_[b]);
        updateSegments(a, b);
    }

    void moveTo(NodeId node, Point place) {
        positions_[node] = place;
        updateSegments(node, node);
    }

    void updateSegments(NodeId a, NodeId b) {
        for (std::size_t at = 0; at < edges_.size(); ++at) {
            const auto [from, to] = edges_[at];
            if (from == a || from == b || to == a || to == b) segments_[at] = segmentOf(from, to);
        }
    }

    /// The inner loop has no branch, so that it vectorises. Edges that share an end give a product of zero.
    int crossingsAt(NodeId node) {
        int count = 0;
        for (const Arc arc : graph_[node.index]) {
            const Segment own = segmentOf(node, NodeId(arc.to));
            testsLeft_ -= std::ssize(edges_);
            for (const Segment other : segments_) {
                const auto separates = [](Segment line, Segment ends) {
                    const float dx = line.x2 - line.x1;
                    const float dy = line.y2 - line.y1;
                    return static_cast<int>((dx * (ends.y1 - line.y1) - dy * (ends.x1 - line.x1)) *
                                                (dx * (ends.y2 - line.y1) - dy * (ends.x2 - line.x1)) <
                                            0);
                };
                count += separates(own, other) * separates(other, own);
            }
        }
        return count;
    }

    const Adjacency& graph_;
    IdVector<NodeId, Point>& positions_;
    std::vector<std::pair<NodeId, NodeId>> edges_;
    /// Where those edges lie.
    std::vector<Segment> segments_;
    std::int64_t testsLeft_ = kMostCrossingTests;
};

}  // namespace

void reduceCrossings(const Levels& levels, Placement& placement, const Progress& progress) {
    const Hierarchy& hierarchy = levels.hierarchy();
    if (levels.graph().edgeCount() > kMostEdgesToUntangle) return;
    // The root's own children are the outline tree, whose places mean their distances from the focus.
    std::vector<std::vector<NodeId>> siblingSets;
    for (const ClusterId cluster : hierarchy.topDown().subspan(1)) {
        std::vector<NodeId> nodes;
        for (const Item child : hierarchy.children(cluster)) {
            if (child.isNode()) nodes.push_back(child.node());
        }
        const auto isLinked = [&](NodeId node) { return levels.graph().degree(node.index) > 0; };
        if (nodes.size() > 1 && std::ranges::any_of(nodes, isLinked)) siblingSets.push_back(std::move(nodes));
    }
    // But leaves of that tree which hang from one entry are in one layer, and may trade places.
    std::map<Item, std::vector<NodeId>> leavesOf;
    for (const Item top : hierarchy.children(hierarchy.root())) {
        if (!top.isNode() || levels.graph().degree(top.node().index) == 0 ||
            top == Item(hierarchy.tree().focus))
            continue;
        const auto row = levels.graph()[top.node().index];
        const auto entryOf = [&](Arc arc) { return hierarchy.entryOn(hierarchy.topLevel(), NodeId(arc.to)); };
        const Item parent = entryOf(row.front());
        if (parent.isCluster() && std::ranges::all_of(row, [&](Arc arc) { return entryOf(arc) == parent; }))
            leavesOf[parent].push_back(top.node());
    }
    for (auto& [parent, leaves] : leavesOf) {
        if (leaves.size() > 1) siblingSets.push_back(std::move(leaves));
    }
    std::ranges::stable_sort(siblingSets, {}, [](const auto& nodes) { return nodes.size(); });

    CrossingReducer reducer(levels.graph(), placement.positions.nodes);
    bool swapped = true;
    for (int sweep = 0; swapped && sweep < kMostSwapSweeps; ++sweep) {
        swapped = false;
        for (const std::vector<NodeId>& nodes : siblingSets) {
            progress.throwIfCancelled();
            swapped = reducer.sweep(nodes) || swapped;
        }
    }
    for (int round = 0; round < kNudgeRounds; ++round) {
        for (const std::vector<NodeId>& nodes : siblingSets) {
            progress.throwIfCancelled();
            // Only there can a node not stray into another region.
            const ClusterId parent = hierarchy.parent(nodes.front());
            if (parent != hierarchy.root() && nodes.size() == hierarchy.size(parent) &&
                !placement.regions.empty())
                reducer.nudge(nodes, placement.regions[parent]);
        }
    }
}

int countCrossings(const Adjacency& graph, IdVector<NodeId, Point> positions) {
    return CrossingReducer(graph, positions).total();
}

}  // namespace strata::outline
