#include <algorithm>

#include "scene/frame/appearance.hpp"
#include "scene/paint/painters.hpp"
#include "scene/view/easing.hpp"

namespace strata {
namespace {

class RegionPainter {
public:
    RegionPainter(const PaintContext& context, const VisiblePlane& visible)
        : context_(context),
          visible_(visible),
          view_(visible.view),
          model_(context.model),
          hierarchy_(context.model.hierarchy()),
          rectangles_(model_.snapshot().options.layout->hasRectangles()),
          leastInnerSide_(style::kLeastInnerRegion / std::sqrt(context.detailBudget)) {
        // The k-clusters to outline are those of the highest k that is not above the chosen one.
        for (const auto& [level, reach] : hierarchy_.tree().reach) {
            if (!outlinedLevel_.valid() || reach <= static_cast<std::uint32_t>(context.options.outlinedK))
                outlinedLevel_ = level;
        }
    }

    Table<Shape> takeShapes() { return makeTable(std::move(shapes_)); }

    void paintGround() {
        if (view_.top != hierarchy_.root()) return;
        const float opacity = view_.opacity * (1 - view_.windowed);
        add(model_.outlines.regions[view_.top].smooth,
            context_.theme.plane.faded(style::kGroundOpacity * opacity * view_.groundOpacity),
            context_.theme.rim.faded(style::kGroundBorderOpacity * opacity));
    }

    void paintGuides() {
        float inner = 0;
        for (const Outlines::Guide& guide : model_.outlines.guides) {
            if ((guide.distance - inner) * visible_.scaleAt(Point(0)) < style::kLeastGuideGap) continue;
            inner = guide.distance;
            for (const CornerRange arc : guide.arcs)
                add(arc, {}, context_.theme.rim.faded(style::kGuideOpacity * view_.opacity), 1, Shape::kOpen);
        }
    }

    void paintClusters() {
        std::vector<Pending> pending;
        if (view_.top != hierarchy_.root()) {
            pending.push_back({view_.top, 0});
        } else if (model_.request.dived.empty()) {
            addChildren(view_.top, 0, pending);
        } else {
            for (const ClusterId cluster : model_.request.dived) pending.push_back({cluster, 0});
        }
        while (!pending.empty()) {
            const auto [cluster, depth] = pending.back();
            pending.pop_back();
            const bool outlined = depth == 0 || isOutlined(cluster);
            const bool entry = isEntry(cluster);
            // Where the children have hues of their own, they are what should read as regions.
            const bool container = model_.isContainer(cluster) && !entry;
            if (outlined && !isScattered(cluster) && !paintCluster(cluster, depth, container)) continue;
            if (!entry) addChildren(cluster, depth + (outlined && !container ? 1 : 0), pending);
        }
    }

    void paintLinkBars() {
        if (context_.options.edges != EdgeChoice::Auto || context_.transition.moving()) return;
        const float opacity = view_.opacity * (1 - context_.dimming);
        const Color fill = context_.theme.edge.faded(style::kLinkBarOpacity * opacity);
        const Color border = context_.theme.shaded(context_.theme.rim, style::kCappedBarShade).faded(opacity);
        if (visible_.reported && !model_.linkBars.empty()) context_.omissions.inBars = model_.weightInBars;
        const CutGraph& cutGraph = *visible_.plane.cutGraph;
        for (std::uint32_t at = 0; at < model_.linkBars.size(); ++at) {
            const LinkBar& bar = model_.linkBars[at];
            if (bar.width * visible_.largestScale < style::kLeastLinkBar) break;
            if (bar.width * visible_.scaleAt(bar.from) < style::kLeastLinkBar ||
                !hierarchy_.range(view_.top).contains(bar.rank) || bar.level >= hierarchy_.level(view_.top) ||
                !view_.projection.mayShow(boundsOf(std::array{bar.from, bar.to}).grown(bar.width),
                                          view_.clip) ||
                hierarchy_.level(cutGraph.entries[cutGraph.entryAt(bar.rank)]) > bar.level)
                continue;
            const bool lit = context_.highlight.link().joins(bar.link);
            add({model_.outlines.linkBars.first + 4 * at, 4},
                lit ? context_.theme.text.faded(view_.opacity) : fill, bar.capped ? border : Color(),
                style::kCappedBarBorder);
        }
    }

    /// Seen alone from above, a plane has no other to tell how its large regions are linked.
    void paintTopLinks() {
        const CornerRange ends = model_.outlines.topLinks;
        if (!visible_.plane.isCut() || context_.options.edges != EdgeChoice::Auto ||
            context_.transition.moving())
            return;
        const std::vector<Plane::Link>& links = model_.plane(model_.stacked.back())->heavyLinks;
        for (std::uint32_t at = 0; at < ends.count / 2; ++at) {
            const float share = links[at].weight / std::max(links.front().weight, 1e-30F);
            const float opacity =
                (style::kTopLinkLeastOpacity + style::kTopLinkOpacityRange * std::sqrt(share)) *
                view_.fanOpacity(links[at].fan) * view_.opacity * (1 - context_.dimming);
            add({ends.first + 2 * at, 2}, {}, context_.theme.edge.faded(opacity),
                std::max(1.0F, style::kTopLinkWidth * share), Shape::kOpen);
        }
    }

private:
    struct Pending {
        ClusterId cluster;
        int depth;
    };

    void add(CornerRange corners, Color fill, Color border, float width = 1,
             std::uint8_t pattern = Shape::kSolid) {
        if (corners.count < 2 || (fill.a == 0 && border.a == 0)) return;
        const auto count = static_cast<std::uint16_t>(std::min<std::uint32_t>(corners.count, UINT16_MAX));
        shapes_.push_back({corners.first, fill, border, count, width, pattern});
    }

    /// Leaves out those that would be too small even at the parent's nearest corner.
    void addChildren(ClusterId parent, int depth, std::vector<Pending>& pending) const {
        if (hierarchy_.level(parent).index < 2) return;
        const Box bounds = context_.transition.regionLook(parent).bounds;
        const float leastSide = (depth == 0 ? style::kLeastTopRegion : leastInnerSide_) /
                                (bounds.empty() ? visible_.largestScale : visible_.largestScaleIn(bounds));
        for (const Item child : hierarchy_.children(parent)) {
            if (child.isCluster() && model_.outlines.regions[child.cluster()].look.side >= leastSide)
                pending.push_back({child.cluster(), depth});
        }
    }

    [[nodiscard]] bool isEntry(ClusterId cluster) const {
        if (!visible_.plane.isCut()) return hierarchy_.level(cluster) <= visible_.plane.level;
        const CutGraph& cutGraph = *visible_.plane.cutGraph;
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
    [[nodiscard]] bool isScattered(ClusterId cluster) const {
        const Snapshot& snapshot = model_.snapshot();
        return model_.hasHulls() && snapshot.names().isLeftover(cluster) &&
               snapshot.options.layout->reads("distance") && !snapshot.options.method->cutsDendrogram();
    }

    [[nodiscard]] float fillOpacity(int depth, float pixels) const {
        using namespace style;
        if (depth >= (rectangles_ ? 5 : model_.hasHulls() ? 1 : 3)) return 0;
        const float filled = depth == 0 ? kTopRegionOpacity
                                        : (rectangles_ ? kInnerRectangleOpacity : kInnerRegionOpacity) *
                                              smoothStep(kInnerFillFrom, kInnerFillTo,
                                                         pixels * std::sqrt(context_.detailBudget));
        // A region far larger than the screen would only lighten the ground under its nodes.
        return filled *
               (1 - (depth == 0 ? kHugeRegionFade : 1) * smoothStep(kHugeRegionFrom, kHugeRegionTo, pixels));
    }

    /// Hundreds of tiny regions with firm borders would hide what they hold.
    static float borderOpacity(int depth, float pixels) {
        using namespace style;
        if (depth > 0) return depth == 1 ? kInnerBorderOpacity : kDeepBorderOpacity;
        return std::lerp(kTinyBorderOpacity, kTopBorderOpacity,
                         smoothStep(kFirmBorderFrom, kFirmBorderTo, pixels));
    }

    /// Returns whether its children might show.
    bool paintCluster(ClusterId cluster, int depth, bool hollow) {
        using namespace style;
        const RegionLook look = context_.transition.regionLook(cluster);
        if (!view_.projection.mayShow(look.bounds, view_.clip)) return false;
        const float scale = visible_.scaleAt(look.bounds.centre());
        const float pixels = look.side * scale;
        const float least = depth == 0 ? kLeastTopRegion : leastInnerSide_;
        if (pixels < least) return false;

        const bool chosen = context_.highlight.isChosen(cluster);
        const bool lit = context_.highlight.touches(hierarchy_.range(cluster));
        const float strength =
            view_.opacity * smoothStep(least, kRegionFadeRatio * least, pixels) *
            (lit ? 1 : 1 - kRegionDimming * context_.dimming) *
            appearance::distanceOpacity(view_.projection.lift(look.bounds.centre()).z, context_.fog);
        // Hulls lie over each other, and would add up to a haze crossed by false edges.
        const float thinned = kHullCoverage / std::max(model_.coverage, kHullCoverage);
        const bool chance = model_.couldBeChance(cluster);
        const float border =
            chosen ? 1
                   : borderOpacity(depth, pixels) * std::sqrt(thinned) * (chance ? kChanceBorderOpacity : 1);
        const auto dashes =
            chance ? std::clamp(std::lround(std::log2(scale / kDashPeriod)), 1L, 30L) : Shape::kSolid;
        const Outlines::Region& region = model_.outlines.regions[cluster];
        add(pixels > kRoundedFrom && (!rectangles_ || context_.transition.moving()) ? region.smooth
                                                                                    : region.sharp,
            look.color.faded(hollow ? 0
                                    : fillOpacity(depth, pixels) * thinned * strength * view_.groundOpacity),
            (chosen ? context_.theme.shaded(look.color, kChosenBorderShade) : look.color)
                .faded(border * strength),
            chosen ? kChosenBorderWidth : 1, static_cast<std::uint8_t>(dashes));
        return true;
    }

    const PaintContext& context_;
    const VisiblePlane& visible_;
    const PlaneView& view_;
    const Model& model_;
    const Hierarchy& hierarchy_;
    bool rectangles_;
    /// In pixels.
    float leastInnerSide_;
    LevelId outlinedLevel_;
    std::vector<Shape> shapes_;
};

/// Walls rise to the clusters that the eye flies through and past, and to the one that is lit.
std::vector<Wall> wallsOf(const PaintContext& context, const VisiblePlane& visible) {
    const PlaneView* above = visible.above;
    if (above == nullptr) return {};
    const CutGraph& upper = *above->plane->cutGraph;
    std::vector<Wall> walls;
    const auto add = [&](Vertex apex, float strength) {
        const Item entry = upper.entries[apex];
        if (entry.isNode() || context.model.hierarchy().level(entry) <= visible.plane.level ||
            above->plane->marks[apex].radius == 0)
            return;
        const Color color = context.transition.regionLook(entry.cluster())
                                .color.faded(style::kWallOpacity * strength * above->linkOpacity);
        const CornerRange corners = context.model.outlines.regions[entry.cluster()].smooth;
        if (color.a > 0 && corners.count > 0) walls.push_back({corners, apex, color});
    };
    if (above->ahead && above->opening > 0) {
        const Vertex ahead = *above->ahead;
        const float strength = above->opening * (1 - context.dimming);
        add(ahead, strength);
        // Large translucent areas are the first thing that a slow machine does without.
        const float affordable = smoothStep(0.3F, 1, context.detailBudget);
        const float reach = style::kNeighbourWallReach * above->plane->chunks[ahead / Chunk::kSize].spacing;
        for (Vertex v = ahead - std::min(ahead, Chunk::kSize);
             v < std::min(ahead + Chunk::kSize, upper.size()); ++v) {
            const float nearness =
                1 - smoothStep(reach / 2, reach, glm::distance(above->marks.at(v), above->marks.at(ahead)));
            if (v != ahead && nearness > 0)
                add(v, strength * style::kNeighbourWallOpacity * nearness * affordable);
        }
    }
    if (const Item subject = context.highlight.subject(); subject.valid()) {
        const Vertex holder = upper.entryAt(context.model.hierarchy().range(subject).begin);
        if (upper.entries[holder] == subject) add(holder, context.dimming);
    }
    return walls;
}

}  // namespace

void paintRegions(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw) {
    RegionPainter painter(context, visible);
    painter.paintGround();
    painter.paintGuides();
    painter.paintClusters();
    painter.paintLinkBars();
    painter.paintTopLinks();
    draw.shapes = painter.takeShapes();
    draw.walls = makeTable(wallsOf(context, visible));
}

}  // namespace strata
