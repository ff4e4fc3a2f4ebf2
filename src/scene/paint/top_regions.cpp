// Seen alone from above, a plane has no other to tell what its large regions are and how they are linked.
#include <algorithm>

#include "scene/paint/painters.hpp"

namespace strata {
namespace {

/// The place in a region where its name hides least, near the middle of its entries.
Point clearestSpot(const Plane& plane, RankRange entries, const Polygon& region) {
    constexpr std::uint32_t kMostAvoided = 60;
    constexpr std::uint32_t kSmallPlane = 300;
    Point middle(0);
    const Vertex stride = entries.size() / 500 + 1;
    for (Vertex v = entries.begin; v < entries.end; v += stride) middle += plane.marks[v].at;
    middle /= (entries.size() + stride - 1) / stride;
    if (entries.size() > kMostAvoided) return middle;

    // Hulls overlap, so strangers may lie in the region too.
    const RankRange avoided =
        plane.cutGraph->size() <= kSmallPlane ? RankRange{0, plane.cutGraph->size()} : entries;
    const auto clearance = [&](Point spot) {
        // A name is wider than it is tall.
        const Point squeeze(0.3F, 1);
        float own = INFINITY;
        float strangers = INFINITY;
        for (Vertex v = avoided.begin; v < avoided.end; ++v) {
            float& least = entries.contains(v) ? own : strangers;
            least =
                std::min(least, glm::length((plane.marks[v].at - spot) * squeeze) - plane.marks[v].radius);
        }
        return std::min(own, strangers - 0.5F * own) - 0.12F * glm::distance(spot, middle);
    };
    const Point step = boundsOf(region).size() / Point(10, 14);
    Point best = middle;
    float clearest = clearance(middle);
    for (int row = -7; row <= 7; ++row) {
        for (int column = -2; column <= 2; ++column) {
            const Point spot = middle + step * Point(column, row);
            if (!contains(region, middle + (spot - middle) * 1.15F)) continue;
            if (const float clear = clearance(spot); clear > clearest)
                std::tie(best, clearest) = std::pair(spot, clear);
        }
    }
    return best;
}

/// Where the way from a point inside a convex polygon to one outside crosses its border.
Point borderBetween(const Polygon& polygon, Point inside, Point outside) {
    for (int halving = 0; halving < 12; ++halving) {
        const Point middle = (inside + outside) / 2.0F;
        (contains(polygon, middle) ? inside : outside) = middle;
    }
    return inside;
}

}  // namespace

void offerTopRegionNames(const PaintContext& context, const PlaneView& planeView, std::size_t planeViewIndex,
                         std::vector<LabelCandidate>& labels) {
    if (!planeView.plane->isCut() || context.options.labels == 0 || context.transition.moving()) return;
    const Model& model = context.model;
    for (const ClusterId topRegion : model.topRegions) {
        const RankRange ranks = model.hierarchy().range(topRegion);
        const float leastShare = model.snapshot().names().isLeftover(topRegion) ? 0.07F : 0.005F;
        if (static_cast<float>(ranks.size()) <
            leastShare * static_cast<float>(model.diveTransform.nodeCount()))
            continue;
        const RankRange entries = planeView.plane->cutGraph->entriesOver(ranks);
        const Polygon region = model.region(topRegion);
        const float side = std::sqrt(std::max(area(region), 0.0F)) * planeView.projection.focal;
        if (entries.size() < 4 || side < 45 || side > 0.8F * planeView.clip.size().y) continue;
        const auto spot = planeView.projection.toScreen(clearestSpot(*planeView.plane, entries, region));
        if (!spot) continue;
        const float opacity =
            planeView.presence * (context.highlight.touches(ranks) ? 1 : 1 - context.dimming);
        labels.push_back({topRegion,
                          planeViewIndex,
                          *spot,
                          0,
                          100 + side,
                          {13.5F, true},
                          opacity,
                          context.theme.shaded(model.itemStyles.regionColor(topRegion), 0.55F)});
    }
}

void paintTopRegionLinks(const PaintContext& context, const PlaneView& planeView, Layer& layer) {
    const Model& model = context.model;
    // The other layouts leave no room between their regions.
    const bool roomy = model.snapshot().options.layout->sparse;
    const Plane& top = *model.plane(model.stacked.back());
    if (!roomy || !planeView.plane->isCut() || context.transition.moving() || top.heavyLinks.empty() ||
        planeView.plane->countInView <= top.countInView)
        return;

    const float heaviest = std::max(top.heavyLinks.front().weight, 1e-30F);
    for (const auto& [a, b, weight, fan] : std::span(top.heavyLinks).first(top.heavyAtRest)) {
        const auto end = [&](Vertex own, Vertex other) {
            const Item entry = top.cutGraph->entries[own];
            const Polygon region = entry.isCluster() ? model.region(entry.cluster()) : Polygon();
            const Point at = top.marks[own].at;
            return planeView.projection.lift(region.empty() ? at
                                                            : borderBetween(region, at, top.marks[other].at));
        };
        const float share = std::sqrt(weight / heaviest);
        Point from;
        Point to;
        if (projectSegment(end(a, b), end(b, a), from, to)) {
            layer.line(from, to, std::max(1.0F, 5 * share * share),
                       context.theme.edge.faded((0.12F + 0.25F * share) * planeView.fanOpacity(fan) *
                                                planeView.opacity * (1 - context.dimming)));
        }
    }
}

}  // namespace strata
