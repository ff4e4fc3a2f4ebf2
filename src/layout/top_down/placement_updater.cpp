#include "layout/top_down/placement_updater.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "geometry/convex.hpp"
#include "geometry/ellipse.hpp"
#include "layout/top_down/children.hpp"

namespace strata::division {
namespace {

bool turnsOnlyLeft(std::span<const Point> polygon) {
    if (polygon.size() < 3) return true;
    Point before = polygon[polygon.size() - 2];
    Point corner = polygon.back();
    for (const Point after : polygon) {
        if (cross(corner - before, after - corner) < 0) return false;
        before = std::exchange(corner, after);
    }
    return true;
}

}  // namespace

PlacementUpdater::PlacementUpdater(const Hierarchy& before, const Placement& old, const EditResult& edited,
                                   const Strategy& strategy, Placement& placement)
    : before_(before),
      old_(old),
      edited_(edited),
      hierarchy_(edited.levels->hierarchy()),
      strategy_(strategy),
      placement_(placement) {}

void PlacementUpdater::updateTouched(Untouched untouched) {
    untouched_ = untouched;
    run({hierarchy_.root(), 0, false});
}

void PlacementUpdater::moveToRegion(ClusterId cluster, Polygon region) {
    placeInCell(cluster, std::move(region), placement_);
    run({cluster, depthOf(cluster), true});
}

float PlacementUpdater::gapIn(ClusterId cluster) const {
    return gapWidth(placement_.regions[cluster], hierarchy_.children(cluster).size(), depthOf(cluster));
}

void PlacementUpdater::run(Visit first) {
    for (std::vector<Visit> frontier{first}; !frontier.empty();) {
        std::vector<std::uint8_t> moved(frontier.size());
        forEachBlock(frontier.size(), frontier.size() / 256 + 1, [&](std::size_t begin, std::size_t end) {
            for (std::size_t at = begin; at < end; ++at) moved[at] = update(frontier[at]) ? 1 : 0;
        });
        std::vector<Visit> next;
        for (std::size_t at = 0; at < frontier.size(); ++at) {
            const auto children = hierarchy_.children(frontier[at].cluster);
            for (const Item child : children) {
                if (child.isNode() || (moved[at] == 0 && !edited_.touched[child.cluster()])) continue;
                next.push_back(
                    {child.cluster(), frontier[at].depth + (children.size() > 1 ? 1 : 0), moved[at] != 0});
            }
        }
        frontier = std::move(next);
    }
}

bool PlacementUpdater::update(Visit visit) {
    const ClusterId cluster = visit.cluster;
    if (!visit.hasNewRegion && stillFits(cluster)) return false;
    if (untouched_ != Untouched::DivideAgain && !edited_.touched[cluster]) {
        stretchContents(cluster);
        return false;
    }
    if (!isLowest(hierarchy_, cluster)) {
        divideAgain(visit);
    } else if (edited_.touched[cluster] || oldRegion(cluster).empty()) {
        placeAgain(cluster);
    } else {
        carryNodes(cluster);
    }
    return true;
}

/// A region may stay as it is if no child is new to it, only a few nodes have left holes, and the children
/// that grew or shrank still have about their share of the area.
bool PlacementUpdater::stillFits(ClusterId cluster) const {
    constexpr float kSlack = 1.3F;
    const ClusterId former = edited_.origin[cluster];
    const auto children = hierarchy_.children(cluster);
    float totalArea = 0;
    float totalWeight = 0;
    std::ptrdiff_t clusterCount = 0;
    for (const Item child : children) {
        const Item was = edited_.formerly(child);
        if (!was.valid() || before_.parent(was) != former) return false;
        if (child.isNode()) continue;
        if (oldRegion(child.cluster()).empty()) return false;
        ++clusterCount;
        totalArea += area(oldRegion(child.cluster()));
        totalWeight += strategy_.weight(child);
    }
    const auto formerChildren = before_.children(former);
    if (clusterCount != std::ranges::count_if(formerChildren, &Item::isCluster)) return false;
    if (static_cast<float>(formerChildren.size()) > kSlack * static_cast<float>(children.size()))
        return false;
    return std::ranges::all_of(children, [&](Item child) {
        if (hierarchy_.size(child) == before_.size(edited_.formerly(child))) return true;
        const float ratio =
            area(oldRegion(child.cluster())) / totalArea * totalWeight / strategy_.weight(child);
        return ratio < kSlack && ratio > 1 / kSlack;
    });
}

int PlacementUpdater::depthOf(ClusterId cluster) const {
    int depth = 0;
    for (ClusterId above = hierarchy_.parent(cluster); above.valid(); above = hierarchy_.parent(above)) {
        if (hierarchy_.children(above).size() > 1) ++depth;
    }
    return depth;
}

std::span<const Point> PlacementUpdater::oldRegion(ClusterId cluster) const {
    const ClusterId former = edited_.origin[cluster];
    return former.valid() ? old_.regions[former] : std::span<const Point>();
}

Point PlacementUpdater::oldPosition(Item item) const {
    if (const Item was = edited_.formerly(item); was.valid()) return old_.positions[was];
    glm::dvec2 sum(0);
    for (const NodeId member : hierarchy_.members(item)) sum += glm::dvec2(old_.positions[member]);
    return sum / static_cast<double>(hierarchy_.size(item));
}

std::vector<Point> PlacementUpdater::previousOfChildren(ClusterId cluster) const {
    const auto children = hierarchy_.children(cluster);
    std::vector<Point> previous(children.size());
    std::ranges::transform(children, previous.begin(), [&](Item child) { return oldPosition(child); });
    if (oldRegion(cluster).empty()) return previous;
    const DiscMap from(oldRegion(cluster));
    const DiscMap to(placement_.regions[cluster]);
    for (Point& position : previous) {
        // An item from outside the region keeps its direction, but comes within twice the radius, so that it
        // does not dominate the distances between the others.
        const Point inDisc = from.toDisc(position);
        const float reach = glm::length(inDisc);
        position = to.fromDisc(reach > 1 ? inDisc * ((2 - 1 / reach) / reach) : inDisc);
    }
    return previous;
}

void PlacementUpdater::divideAgain(Visit visit) {
    const auto children = hierarchy_.children(visit.cluster);
    Siblings siblings;
    siblings.weights = weightsOf(strategy_, children);
    siblings.links.offsets.assign(children.size() + 1, 0);
    siblings.pulls.assign(children.size(), Point(0));
    siblings.previous = previousOfChildren(visit.cluster);
    std::vector<Polygon> cells =
        cellsWithGaps(strategy_, std::move(siblings), placement_.regions[visit.cluster], visit.depth, {});
    for (std::size_t at = 0; at < children.size(); ++at)
        placeInCell(children[at], std::move(cells[at]), placement_);
}

void PlacementUpdater::placeAgain(ClusterId cluster) {
    const Polygon& region = placement_.regions[cluster];
    const auto children = hierarchy_.children(cluster);
    Siblings siblings =
        linkedChildren(hierarchy_, *edited_.levels->cutGraph(LevelId(0)), cluster, region, {});
    siblings.weights = weightsOf(strategy_, children);
    siblings.previous = previousOfChildren(cluster);
    const std::vector<Point> positions = strategy_.place(siblings, region, {});
    for (std::size_t at = 0; at < children.size(); ++at) placement_.positions[children[at]] = positions[at];
}

void PlacementUpdater::carryNodes(ClusterId cluster) {
    const auto members = hierarchy_.members(cluster);
    const auto source = oldRegion(cluster);
    const Polygon& region = placement_.regions[cluster];
    // A linear map keeps circles and patterns in shape, but is safe only between the inscribed ellipses.
    const Ellipse oldOval = fittedInto(source, ellipseLike(source));
    const auto inOval = [&](NodeId node) { return oldOval.toDisc(old_.positions[node]); };
    if (std::ranges::all_of(members, [&](NodeId node) { return glm::length(inOval(node)) < 0.99F; })) {
        const Ellipse oval = fittedInto(region, ellipseLike(region));
        for (const NodeId node : members) placement_.positions[node] = oval.at(inOval(node));
        return;
    }
    const DiscMap from(source);
    const DiscMap to(region);
    for (const NodeId node : members)
        placement_.positions[node] = to.fromDisc(from.toDisc(old_.positions[node]));
}

void PlacementUpdater::stretchContents(ClusterId cluster) {
    if (untouched_ == Untouched::StretchUpright) {
        const Box from = boundsOf(oldRegion(cluster));
        const Box to = boundsOf(placement_.regions[cluster]);
        const Point scale = to.size() / glm::max(from.size(), Point(1e-12F));
        return mapContents(cluster, [&](Point point) { return to.low + (point - from.low) * scale; });
    }
    const DiscMap from(oldRegion(cluster));
    const DiscMap to(placement_.regions[cluster]);
    mapContents(cluster, [&](Point point) { return to.fromDisc(from.toDisc(point)); });
}

template <class Map>
void PlacementUpdater::mapContents(ClusterId cluster, const Map& map) {
    for (std::vector<ClusterId> open{cluster}; !open.empty();) {
        const auto children = hierarchy_.children(open.back());
        open.pop_back();
        for (const Item child : children) {
            placement_.positions[child] = map(placement_.positions[child]);
            if (child.isNode()) continue;
            open.push_back(child.cluster());
            Polygon& region = placement_.regions[child.cluster()];
            for (Point& corner : region) corner = map(corner);
            if (!turnsOnlyLeft(region)) region = convexHull(std::move(region));
        }
    }
}

}  // namespace strata::division
