#include <algorithm>

#include "graph/components.hpp"
#include "layout/hulls.hpp"
#include "layout/layouts.hpp"
#include "layout/spring/simulation.hpp"

namespace strata {
namespace spring {
namespace {

/// The search around the pins ends with the ring in which it has this many nodes, or half of all.
constexpr std::size_t kFollowerGoal = 3000;
constexpr int kPinnedRounds = 40;
constexpr std::size_t kPinnedWorkPerStep = 40000;
constexpr float kPinnedMomentum = 0.6F;

/// A node near a pin, and how far that pin was moved.
struct Follower {
    NodeId node;
    Point drag;
    /// From 1 at the pin down towards 0.
    float closeness = 1;
};

/// The pins and the nodes around them. Costs the edges of all rings but the last.
std::vector<Follower> followersOf(const Adjacency& graph, const IdVector<NodeId, Point>& positions,
                                  const Pins& pins) {
    std::vector<Follower> followers;
    std::vector<bool> reached(graph.vertexCount(), false);
    for (const auto& [node, at] : pins) {
        followers.push_back({node, at - positions[node]});
        reached[node.index] = true;
    }
    const std::size_t goal = std::min<std::size_t>(kFollowerGoal, graph.vertexCount() / 2);
    std::vector<std::size_t> rings{0};
    do {
        const std::size_t begin = rings.back();
        rings.push_back(followers.size());
        for (std::size_t at = begin; at < rings.back(); ++at) {
            for (const Arc arc : graph[followers[at].node.index]) {
                if (reached[arc.to]) continue;
                reached[arc.to] = true;
                followers.push_back({NodeId(arc.to), followers[at].drag});
            }
        }
    } while (followers.size() > rings.back() && followers.size() < goal);

    // Where the search ran out of nodes, nothing holds them back, and they come along as they are.
    if (followers.size() == rings.back()) return followers;
    rings.push_back(followers.size());
    for (std::size_t ring = 0; ring + 1 < rings.size(); ++ring) {
        const float left = 1 - static_cast<float>(ring) / static_cast<float>(rings.size() - 1);
        for (std::size_t at = rings[ring]; at < rings[ring + 1]; ++at) followers[at].closeness = left * left;
    }
    return followers;
}

/// The first step moves the nodes around the pins by a share of the drag that falls with their distance,
/// which is enough during a quick drag. Further steps run the real forces on the same nodes; all others stay.
class PinnedLayout final : public Layout {
public:
    PinnedLayout(LayoutInput input, Pins pins, const Placement* shown)
        : levels_(std::move(input.levels)), pins_(std::move(pins)) {
        if (shown != nullptr && shown->regions.size() == levels_->hierarchy().clusterCount() &&
            shown->positions.nodes == input.previous) {
            placement_.positions.clusters = shown->positions.clusters;
            placement_.regions = shown->regions;
        }
        placement_.positions.nodes = std::move(input.previous);
    }

    bool step(const Progress& progress) override {
        stale_ = true;
        if (followers_.empty()) {
            pull();
            return !followers_.empty();
        }
        if (components_.empty()) startSimulations();
        return relax(progress);
    }

    const Placement& placement() override {
        if (!std::exchange(stale_, false)) return placement_;
        if (placement_.regions.empty()) {
            fitHulls(levels_->hierarchy(), placement_);
        } else {
            fitHulls(levels_->hierarchy(), movedClusters(), placement_);
        }
        return placement_;
    }

private:
    [[nodiscard]] std::vector<ClusterId> movedClusters() const {
        const Hierarchy& hierarchy = levels_->hierarchy();
        std::vector<bool> listed(hierarchy.clusterCount(), false);
        std::vector<ClusterId> moved;
        for (const Follower& one : followers_) {
            for (ClusterId above = hierarchy.parent(one.node); above.valid() && !listed[above.index];
                 above = hierarchy.parent(above)) {
                listed[above.index] = true;
                moved.push_back(above);
            }
        }
        return moved;
    }

    void pull() {
        followers_ = followersOf(levels_->graph(), placement_.positions.nodes, pins_);
        for (const Follower& one : followers_) placement_.positions[one.node] += one.closeness * one.drag;
        for (const auto& [node, at] : pins_) placement_.positions[node] = at;
    }

    void startSimulations() {
        // Far nodes are frozen but not pinned: the picture's scale is read from all that are not.
        constexpr float kFrozen = 1e-30F;
        IdVector<NodeId, float> mobility(levels_->graph().vertexCount(), kFrozen);
        for (const Follower& one : followers_) mobility[one.node] = one.closeness;
        std::vector<NodeId> pinned;
        for (const auto& [node, at] : pins_) {
            mobility[node] = 0;
            pinned.push_back(node);
        }
        components_ = componentsOf(levels_->graph(), pinned);
        for (Component& component : components_) {
            if (component.nodes.size() <= 2) break;
            component.graph = withSpringWeights(std::move(component.graph));
            simulations_.emplace_back(component.graph, component.gather(placement_.positions.nodes),
                                      Model::Spacing, component.gather(mobility));
        }
    }

    bool relax(const Progress& progress) {
        const std::size_t rounds =
            std::clamp<std::size_t>(kPinnedWorkPerStep / components_.front().nodes.size(), 1, 8);
        for (std::size_t at = 0; at < simulations_.size(); ++at) {
            for (std::size_t round = 0; round < rounds; ++round)
                simulations_[at].advance(kPinnedMomentum, progress);
            const std::vector<NodeId>& nodes = components_[at].nodes;
            for (Vertex v = 0; v < nodes.size(); ++v)
                placement_.positions[nodes[v]] = simulations_[at].positions()[v];
        }
        roundsDone_ += static_cast<int>(rounds);
        return roundsDone_ < kPinnedRounds && !simulations_.empty();
    }

    std::shared_ptr<const Levels> levels_;
    Pins pins_;
    std::vector<Follower> followers_;
    std::vector<Component> components_;
    /// One for each component of three or more nodes.
    std::vector<Simulation> simulations_;
    Placement placement_;
    int roundsDone_ = 0;
    bool stale_ = true;
};

}  // namespace
}  // namespace spring

std::unique_ptr<Layout> pinnedSpringLayout(LayoutInput input, Pins pins, const Placement* shown) {
    if (input.previous.size() != input.levels->graph().vertexCount()) return springLayout(std::move(input));
    return std::make_unique<spring::PinnedLayout>(std::move(input), std::move(pins), shown);
}

}  // namespace strata
