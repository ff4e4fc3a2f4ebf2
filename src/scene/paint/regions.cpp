#include <algorithm>

#include "scene/paint/painters.hpp"
#include "scene/view/easing.hpp"

namespace strata {
namespace {

/// Replaces each sharp corner by a short curve that leaves the sides up to `reach` from it.
Polygon rounded(const Polygon& polygon, float reach) {
    Polygon curve;
    for (std::size_t at = 0; at < polygon.size(); ++at) {
        const Point corner = polygon[at];
        const Point back = polygon[(at + polygon.size() - 1) % polygon.size()] - corner;
        const Point on = polygon[(at + 1) % polygon.size()] - corner;
        const Point lengths(glm::length(back), glm::length(on));
        if (!(glm::dot(back, on) > -0.95F * lengths.x * lengths.y)) {
            curve.push_back(corner);
            continue;
        }
        const Point enter = back * std::min(0.5F, reach / lengths.x);
        const Point leave = on * std::min(0.5F, reach / lengths.y);
        for (const float t : {0.0F, 0.33F, 0.67F, 1.0F})
            curve.push_back(corner + enter * (1 - t) * (1 - t) + leave * t * t);
    }
    return curve;
}

class RegionPainter {
public:
    RegionPainter(const PaintContext& context, const PlaneView& planeView, Layer& layer)
        : context_(context), planeView_(planeView), layer_(layer), hierarchy_(context.model.hierarchy()) {
        // The k-clusters to outline are those of the highest k that is not above the chosen one.
        for (const auto& [level, reach] : hierarchy_.tree().reach) {
            if (!outlinedLevel_.valid() || reach <= static_cast<std::uint32_t>(context.options.outlinedK))
                outlinedLevel_ = level;
        }
    }

    void paintGround() {
        const Theme& theme = context_.theme;
        const float opacity = planeView_.opacity * (1 - planeView_.windowed);
        if (planeView_.top != hierarchy_.root()) return;
        const bool enclosure = context_.model.snapshot().options.layout->hasRectangles();
        Polygon ground = planeView_.outline;
        const Point middle = boundsOf(ground).centre();
        for (Point& corner : ground) corner = middle + (corner - middle) * (enclosure ? 1.015F : 1.025F);
        planeView_.projection.project(ground, onScreen_);
        layer_.fill(onScreen_, theme.plane.faded(0.88F * opacity));
        layer_.outline(onScreen_, 1, theme.rim.faded(0.8F * opacity));
    }

    void paintGuides() {
        if (!context_.model.request.dived.empty()) return;
        float inner = 0;
        for (const float radius : context_.model.snapshot().placement->guides) {
            if ((radius - inner) * planeView_.projection.scaleAt(Point(0)) < 7) continue;
            inner = radius;
            const Polygon circle = regularPolygon(Point(0), radius, 240);
            for (std::size_t at = 0; at < circle.size(); ++at) {
                const Point next = circle[(at + 1) % circle.size()];
                Point from;
                Point to;
                if (contains(planeView_.outline, (circle[at] + next) / 2.0F) &&
                    projectSegment(planeView_.projection.lift(circle[at]), planeView_.projection.lift(next),
                                   from, to)) {
                    layer_.line(from, to, 1, context_.theme.rim.faded(0.45F * planeView_.opacity));
                }
            }
        }
    }

    void paintClusters() {
        struct Pending {
            ClusterId cluster;
            int depth;
        };
        std::vector<Pending> pending;
        const auto addChildren = [&](ClusterId parent, int depth) {
            if (hierarchy_.level(parent).index < 2) return;
            for (const Item child : hierarchy_.children(parent)) {
                if (child.isCluster() && worthATry(child.cluster()))
                    pending.push_back({child.cluster(), depth});
            }
        };
        if (planeView_.top != hierarchy_.root()) {
            pending.push_back({planeView_.top, 0});
        } else if (context_.model.request.dived.empty()) {
            addChildren(planeView_.top, 0);
        } else {
            for (const ClusterId cluster : context_.model.request.dived) pending.push_back({cluster, 0});
        }
        while (!pending.empty()) {
            const auto [cluster, depth] = pending.back();
            pending.pop_back();
            const bool outlined = depth == 0 || isOutlined(cluster);
            // Where the children have hues of their own, they are what should read as regions.
            const bool container = context_.model.isContainer(cluster) && !isEntry(cluster);
            if (outlined && !isStrewn(cluster) && !paintCluster(cluster, depth, container)) continue;
            if (!isEntry(cluster)) addChildren(cluster, depth + (outlined && !container ? 1 : 0));
        }
    }

    void paintLinkBars() {
        if (context_.options.edges == EdgeChoice::All || context_.transition.moving()) return;
        const float opacity = planeView_.opacity * (1 - context_.dimming);
        for (const LinkBar& linkBar : context_.model.linkBars) {
            if (linkBar.width * planeView_.projection.scaleAt(linkBar.from) < 1.2F ||
                !hierarchy_.range(planeView_.top).contains(linkBar.rank))
                continue;
            const Item entry =
                planeView_.plane->cutGraph->entries[planeView_.plane->cutGraph->entryAt(linkBar.rank)];
            if (hierarchy_.level(entry) > linkBar.level || linkBar.level >= hierarchy_.level(planeView_.top))
                continue;
            const Point side =
                linkBar.from.x == linkBar.to.x ? Point(linkBar.width / 2, 0) : Point(0, linkBar.width / 2);
            planeView_.projection.project(
                Polygon{linkBar.from - side, linkBar.from + side, linkBar.to + side, linkBar.to - side},
                onScreen_);
            layer_.fill(onScreen_, context_.theme.edge.faded(0.55F * opacity));
            if (linkBar.capped)
                layer_.outline(onScreen_, 1.5F,
                               context_.theme.shaded(context_.theme.rim, -0.3F).faded(opacity));
        }
    }

private:
    [[nodiscard]] bool isEntry(ClusterId cluster) const {
        const CutGraph& cutGraph = *planeView_.plane->cutGraph;
        return hierarchy_.contains(cutGraph.entries[cutGraph.entryAt(hierarchy_.range(cluster).begin)],
                                   cluster);
    }

    /// An only child would repeat its parent's outline. An outline tree shows one k at a time.
    [[nodiscard]] bool isOutlined(ClusterId cluster) const {
        ClusterId twin = hierarchy_.parent(cluster);
        if (!outlinedLevel_.valid()) return hierarchy_.children(twin).size() > 1;
        while (hierarchy_.level(twin) < hierarchy_.topLevel()) twin = hierarchy_.parent(twin);
        const bool chosen = hierarchy_.level(cluster) <= outlinedLevel_ &&
                            hierarchy_.level(hierarchy_.parent(cluster)) > outlinedLevel_;
        return (chosen || isEntry(cluster)) && hierarchy_.size(cluster) > 1 &&
               hierarchy_.size(cluster) < hierarchy_.size(twin);
    }

    /// The embedding packs components with no regard to clusters, so the hull of a few would span the map.
    [[nodiscard]] bool isStrewn(ClusterId cluster) const {
        const Snapshot& snapshot = context_.model.snapshot();
        return snapshot.options.layout->reads("distance") && !snapshot.options.method->cutsDendrogram() &&
               snapshot.names().isLeftover(cluster);
    }

    /// A guess from the member count alone, which spares a look at most of a million tiny clusters.
    [[nodiscard]] bool worthATry(ClusterId cluster) const {
        const float share = static_cast<float>(hierarchy_.size(cluster)) /
                            static_cast<float>(context_.model.diveTransform.nodeCount());
        return share * planeView_.projection.focal * planeView_.projection.focal > 4;
    }

    /// Returns whether its children might show.
    bool paintCluster(ClusterId cluster, int depth, bool hollow) {
        Transition::Region region = context_.transition.region(cluster);
        const Box bounds = boundsOf(region.polygon);
        if (!planeView_.projection.mayShow(bounds, planeView_.clip)) return false;
        const float side = std::sqrt(std::max(area(region.polygon), 0.0F));
        const float pixels = side * planeView_.projection.scaleAt(bounds.centre());
        const float least = depth == 0 ? 2.5F : 8 / std::sqrt(context_.detailBudget);
        if (pixels < least) return false;

        const bool enclosure = context_.model.snapshot().options.layout->hasRectangles();
        if (pixels > 22 && !enclosure) region.polygon = rounded(region.polygon, side * 0.09F);
        planeView_.projection.project(region.polygon, onScreen_);
        const bool lit = context_.highlight.touches(hierarchy_.range(cluster));
        const bool chosen = std::ranges::count(context_.highlight.request().selection, Item(cluster)) > 0 ||
                            context_.highlight.subject() == Item(cluster);
        const float strength = planeView_.opacity * smoothStep(least, 2.2F * least, pixels) *
                               (lit ? 1 : 1 - 0.8F * context_.dimming);
        const float filled = depth == 0 ? 0.17F
                                        : (enclosure ? 0.13F : 0.07F) *
                                              smoothStep(18, 40, pixels * std::sqrt(context_.detailBudget));
        // A region far larger than the screen would only lighten the ground under its nodes.
        const float bounded = 1 - (depth == 0 ? 0.45F : 1) * smoothStep(700, 2000, pixels);
        // Hulls lie over each other, and would add up to a fog crossed by false edges.
        const float thinned = 0.7F / std::max(context_.model.coverage, 0.7F);
        if (!hollow && depth < (enclosure ? 5 : context_.model.hasHulls() ? 1 : 3))
            layer_.fill(onScreen_, region.color.faded(filled * bounded * thinned * strength));
        // Hundreds of tiny regions with firm borders would be confetti.
        const float stroked = chosen       ? 1
                              : depth == 0 ? 0.2F + 0.52F * smoothStep(12, 45, pixels)
                              : depth == 1 ? 0.34F
                                           : 0.22F;
        layer_.outline(onScreen_, chosen ? 1.6F : 1,
                       context_.theme.shaded(region.color, chosen ? 0.45F : 0)
                           .faded(stroked * strength * (chosen ? 1 : std::sqrt(thinned))));
        return true;
    }

    const PaintContext& context_;
    const PlaneView& planeView_;
    Layer& layer_;
    const Hierarchy& hierarchy_;
    LevelId outlinedLevel_;
    Polygon onScreen_;
};

}  // namespace

void paintRegions(const PaintContext& context, const PlaneView& planeView, Layer& layer) {
    RegionPainter painter(context, planeView, layer);
    painter.paintGround();
    painter.paintGuides();
    painter.paintClusters();
    painter.paintLinkBars();
}

}  // namespace strata
