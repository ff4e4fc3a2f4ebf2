#include "layout/spring/group_room.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/convex.hpp"
#include "layout/hulls.hpp"

namespace strata::spring {
namespace {

struct FreeDisc {
    Point centre{0};
    float radius = 0;
};

/// Of a sample of the members, the one that is farthest from any other node.
FreeDisc largestFreeDisc(std::span<const NodeId> members, std::span<const NodeId> others,
                         const Placement& placement) {
    constexpr std::size_t kMostTried = 32;
    FreeDisc best;
    for (std::size_t at = 0; at < members.size(); at += members.size() / kMostTried + 1) {
        FreeDisc disc{placement.positions[members[at]], INFINITY};
        for (const NodeId other : others)
            disc.radius = std::min(disc.radius, glm::distance(disc.centre, placement.positions[other]));
        if (disc.radius >= best.radius) best = disc;
    }
    return best;
}

/// Moves and shrinks the members until they lie in the disc.
void shrinkInto(FreeDisc disc, std::span<const NodeId> members, Point middle, Placement& placement) {
    float reach = disc.radius;
    for (const NodeId node : members)
        reach = std::max(reach, glm::distance(middle, placement.positions[node]));
    for (const NodeId node : members)
        placement.positions[node] =
            disc.centre + (placement.positions[node] - middle) * (disc.radius / std::max(reach, 1e-20F));
}

/// Empties the disc by spreading what lies within three radii over the ring around it, in the same order.
std::vector<NodeId> pushOutOf(FreeDisc disc, std::span<const NodeId> others, Placement& placement) {
    constexpr float kReach = 3;
    std::vector<NodeId> moved;
    for (const NodeId node : others) {
        const Point offset = placement.positions[node] - disc.centre;
        const float distance = glm::length(offset) / disc.radius;
        if (distance >= kReach) continue;
        const Point direction = distance > 0 ? glm::normalize(offset) : Point(1, 0);
        placement.positions[node] =
            disc.centre +
            direction * disc.radius * std::sqrt(1 + distance * distance * (1 - 1 / (kReach * kReach)));
        moved.push_back(node);
    }
    return moved;
}

std::vector<ClusterId> ancestorsOf(const Hierarchy& hierarchy, std::span<const NodeId> nodes) {
    IdVector<ClusterId, bool> listed(hierarchy.clusterCount(), false);
    std::vector<ClusterId> ancestors;
    for (const NodeId node : nodes) {
        for (ClusterId above = hierarchy.parent(node); above.valid() && !listed[above];
             above = hierarchy.parent(above)) {
            listed[above] = true;
            ancestors.push_back(above);
        }
    }
    return ancestors;
}

}  // namespace

void makeRoomForGroup(const Hierarchy& hierarchy, ClusterId group, Overlap overlap, Placement& placement) {
    const auto members = hierarchy.members(group);
    std::vector<NodeId> others;
    std::ranges::copy_if(hierarchy.order(), std::back_inserter(others),
                         [&](NodeId node) { return !hierarchy.contains(group, node); });
    const auto isEnclosed = [&](NodeId node) {
        return contains(placement.regions[group], placement.positions[node]);
    };
    if (std::ranges::none_of(others, isEnclosed)) return;

    // A group of clusters would shrink out of sight, so it always pushes.
    const auto children = hierarchy.children(group);
    const bool pushes = overlap == Overlap::Push || std::ranges::any_of(children, &Item::isCluster);
    const Point middle = placement.positions[group];
    const float share = static_cast<float>(members.size()) / static_cast<float>(hierarchy.nodeCount());
    const FreeDisc disc =
        pushes ? FreeDisc{middle, 0.8F * radiusOf(placement.regions[hierarchy.root()]) * std::sqrt(share)}
               : largestFreeDisc(members, others, placement);
    std::vector<NodeId> moved = pushes ? pushOutOf(disc, others, placement) : std::vector<NodeId>();
    shrinkInto({disc.centre, 0.7F * disc.radius}, members, middle, placement);
    moved.insert(moved.end(), members.begin(), members.end());
    std::vector<ClusterId> changed = ancestorsOf(hierarchy, moved);
    if (!pushes) std::erase(changed, hierarchy.root());
    fitHulls(hierarchy, changed, placement);

    // A hull's padding may be wider than the free disc.
    constexpr int kCorners = 16;
    for (const ClusterId cluster : changed) {
        if (!hierarchy.contains(group, cluster)) continue;
        for (const HalfPlane side : sidesOf(regularPolygon(disc.centre, 0.95F * disc.radius, kCorners)))
            placement.regions[cluster] = clipped(placement.regions[cluster], side);
    }
}

}  // namespace strata::spring
