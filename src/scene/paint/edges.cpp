#include <algorithm>

#include "scene/model/strokes.hpp"
#include "scene/paint/painters.hpp"
#include "scene/style.hpp"
#include "scene/view/easing.hpp"

namespace strata {
namespace {

StrokeBatch wholeBatch(Table<Stroke> strokes, float opacity) {
    StrokeBatch batch{std::move(strokes), {}, opacity};
    batch.ranges.add({0, batch.strokes ? size32(*batch.strokes) : 0});
    return batch;
}

void addBatch(StrokeBatch batch, PlaneDraw& draw) {
    if (!batch.ranges.empty() && batch.opacity > 0) draw.strokeBatches.push_back(std::move(batch));
}

void addWithArrowheads(const PaintContext& context, StrokeBatch batch, PlaneDraw& draw) {
    addBatch(batch, draw);
    batch.arrowheads = true;
    if (context.model.snapshot().graph().directed) addBatch(std::move(batch), draw);
}

bool showsLocalEdges(const PaintContext& context, const Chunk& chunk, float scale) {
    const float apart = chunk.spacing * scale;
    return apart * apart * context.detailBudget > chunk.edgeClearance * chunk.edgeClearance;
}

/// The edges within clusters, and other short ones, where the marks are far enough apart to tell them.
void paintLocalEdges(const PaintContext& context, const VisiblePlane& visible, float opacity,
                     PlaneDraw& draw) {
    const Plane& plane = visible.plane;
    StrokeBatch lines{context.transition.share(plane.edges), {}, opacity, context.dimming};
    lines.clearance = 1 / std::sqrt(context.detailBudget);
    StrokeBatch arrowheads = lines;
    arrowheads.arrowheads = true;
    for (const auto [index, scale] : visible.chunks) {
        const float apart = plane.chunks[index].spacing * scale;
        const RankRange edges{plane.localEdgeOffsets[index], plane.localEdgeOffsets[index + 1]};
        if (showsLocalEdges(context, plane.chunks[index], scale)) lines.ranges.add(edges);
        if (apart > style::kLocalArrowsFrom) arrowheads.ranges.add(edges);
    }
    addBatch(std::move(lines), draw);
    if (context.model.snapshot().graph().directed) addBatch(std::move(arrowheads), draw);
}

/// The fainter the more there are. While things move on a slow machine, a sample stands for them.
void paintEveryEdge(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw) {
    constexpr float kEdgesInMotion = 60'000;
    const std::vector<Stroke>& edges = visible.plane.edges;
    const auto count = static_cast<float>(edges.size());
    const float share =
        context.detailBudget < 1 ? std::min(kEdgesInMotion * context.detailBudget / count, 1.0F) : 1;
    const float opacity = std::clamp(style::kEveryEdgeInk / std::sqrt(count + 1),
                                     style::kEveryEdgeLeastOpacity, style::kEveryEdgeOpacity);
    StrokeBatch batch{context.transition.share(edges),
                      {},
                      visible.view.opacity * opacity / std::sqrt(share),
                      context.dimming};
    batch.ranges.add({0, share < 1 ? static_cast<std::uint32_t>(share * count) : size32(edges)});
    context.omissions.thinned |= share < 1;
    addBatch(std::move(batch), draw);
}

/// The heaviest links, by width. More of them appear as the camera nears. Returns the amount of
/// edges that they add to the local ones.
float paintHeavyLinks(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw) {
    using namespace style;
    const PlaneView& view = visible.view;
    const Plane& plane = visible.plane;
    const std::vector<Plane::Link>& links = plane.heavyLinks;
    if (links.empty()) return 0;
    const float zoom = std::max(1.0F, view.projection.focal / kHeavyLinksGrowFrom);
    const auto atRest = static_cast<float>(plane.heavyAtRest);
    const float reach = view.top != context.model.hierarchy().root() ? INFINITY : atRest * zoom * zoom;
    const float heaviest = std::max(links[std::min(links.size() / 20, std::size_t{3})].weight, 1e-30F);
    const bool even = links.front().weight == links.back().weight ||
                      (!context.model.snapshot().graph().weighted && plane.level == LevelId(0));
    // Where the heaviest hardly differ, width would tell nothing and only cover the map.
    const float lightest = std::max(links[std::max<std::size_t>(plane.heavyAtRest, 1) - 1].weight, 1e-30F);
    const float contrast = std::lerp(kHeavyLeastContrast, 1.0F, smoothStep(1.2F, 5, heaviest / lightest));
    const float fewness = 1 + kFewLinksGain * (1 - smoothStep(10, 120, atRest));
    const float room = std::clamp(plane.heavySpread * zoom, kHeavyLeastRoom, 1.0F);
    const float widest =
        std::clamp(kHeavyLinkInk / std::sqrt(atRest + 1), kHeavyWidestOfMany, kHeavyWidestOfFew) * room *
        std::min(view.projection.focal / kHeavyLinksShrinkBelow, 1.0F);
    const auto inView = [&](Vertex v) {
        const auto pixel = view.projection.toScreen(view.marks.at(v));
        return pixel && view.clip.contains(*pixel) ? 1 : 0;
    };

    std::vector<Stroke> strokes;
    float added = 0;
    for (std::size_t at = 0; at < links.size() && static_cast<float>(at) < (1 + kHeavyArrivalShare) * reach;
         ++at) {
        const Plane::Link& link = links[at];
        const int endsInView = link.stroke ? inView(link.from) + inView(link.to) : 0;
        if (endsInView == 0 || !view.entries.contains(link.from) || !view.entries.contains(link.to)) continue;
        if (!link.local || !showsLocalEdges(context, plane.chunks[link.from / Chunk::kSize],
                                            visible.scaleAt(plane.marks[link.from].at)))
            added += plane.amountOf(link.weight) * static_cast<float>(endsInView) / 2;
        const float share = even ? 0 : contrast * std::sqrt(std::min(link.weight / heaviest, 1.0F));
        const bool inner = plane.parents[link.from] == plane.parents[link.to] &&
                           !context.model.isContainer(plane.parents[link.from]);
        const float arrival = std::min(1.0F, 1 - (static_cast<float>(at) / reach - 1) / kHeavyArrivalShare);
        const float opacity = even ? (inner ? kEvenInnerLinkOpacity : kEvenOuterLinkOpacity) * fewness
                                   : kHeavyLeastOpacity + kHeavyOpacityRange * share;
        Stroke& stroke = strokes.emplace_back(*link.stroke);
        const bool negative = stroke.color == kNegativeEdgeColor;
        stroke.color = (negative ? stroke.color : context.theme.edge)
                           .faded(opacity * arrival * (endsInView == 2 ? 1 : kLeavingOpacity) *
                                  view.fanOpacity(link.fan) * room);
        stroke.tint = toByte(inner && !negative ? kInnerLinkTint : 0);
        stroke.width = std::max(1.0F, widest * share * std::sqrt(share));
    }
    StrokeBatch batch = wholeBatch(makeTable(std::move(strokes)), view.opacity);
    batch.dimming = context.dimming;
    addWithArrowheads(context, std::move(batch), draw);
    return added;
}

void reportOmittedEdges(const PaintContext& context, const VisiblePlane& visible, bool complete,
                        float inHeavyLinks) {
    const Plane& plane = visible.plane;
    Omissions& omissions = context.omissions;
    omissions.betweenClusters = plane.nodesInView < plane.countInView;
    omissions.byWeight = omissions.betweenClusters && context.model.snapshot().graph().weighted;
    omissions.merged = plane.bundles.merged && !complete;
    double all = 0;
    double shown = inHeavyLinks;
    for (const auto [index, scale] : visible.chunks) {
        const Plane::EdgeAmounts& amounts = plane.edgeAmounts[index];
        all += amounts.all;
        if (showsLocalEdges(context, plane.chunks[index], scale))
            shown += plane.chunks[index].spacing * scale > style::kLongEdgesFrom ? amounts.near : amounts.far;
    }
    omissions.edges =
        complete || all == 0 ? plane.dissimilar : static_cast<float>(std::max(1 - shown / all, 0.0));
    if (omissions.merged) omissions.edges = std::min(omissions.edges, plane.bundles.unrouted);
}

void paintLitEdges(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw) {
    const LitPlane& lit = visible.lit;
    const float crowding =
        lit.fan > 0 ? std::min(visible.view.fanOpacity(lit.fan) / lit.edgeOpacity, 1.0F) : 1;
    StrokeBatch edges = wholeBatch(lit.edges, visible.view.opacity * crowding);
    edges.leavingOpacity = style::kLeavingOpacity;
    addWithArrowheads(context, std::move(edges), draw);
    addWithArrowheads(context, wholeBatch(lit.path, visible.view.opacity), draw);
}

float inclusionOpacity(std::size_t count) {
    return std::clamp(style::kInclusionInk / std::sqrt(static_cast<float>(count)),
                      style::kInclusionLeastOpacity, style::kInclusionOpacity);
}

/// The inclusion links of a run of entries, brighter than the rest. Of very many, a sample.
void paintLitInclusionLinks(const VisiblePlane& visible, RankRange entries, float opacity, PlaneDraw& draw) {
    constexpr Vertex kMostLit = 300;
    std::vector<Stroke> links;
    for (Vertex v = entries.begin; v < entries.end; v += entries.size() / kMostLit + 1) {
        if (const auto link = inclusionLink(visible.plane, v, *visible.above->plane)) links.push_back(*link);
    }
    if (entries.size() == 1 && !links.empty()) links.front().width = style::kAncestorLinkWidth;
    const float strength = std::min(style::kLitInclusionGain * inclusionOpacity(links.size()), 1.0F);
    StrokeBatch batch = wholeBatch(makeTable(std::move(links)), opacity * strength);
    batch.rising = true;
    addBatch(std::move(batch), draw);
}

/// In flight: the inclusion links of all marks in view that have room for one.
void paintPassingInclusionLinks(const PaintContext& context, const VisiblePlane& visible, float opacity,
                                PlaneDraw& draw) {
    const Plane& plane = visible.plane;
    const float thinning = std::sqrt(context.detailBudget);
    std::vector<Stroke> links;
    for (const auto [index, scale] : visible.chunks) {
        if (plane.chunks[index].largestRoom * scale * thinning <= style::kPassingLinksFrom) continue;
        for (Vertex v = plane.chunkEntries(index).begin; v < plane.chunkEntries(index).end; ++v) {
            const float room = smoothStep(style::kPassingLinksFrom, style::kPassingLinksTo,
                                          plane.rooms[v] * scale * thinning);
            if (std::optional<Stroke> link =
                    room > 0 ? inclusionLink(plane, v, *visible.above->plane) : std::nullopt) {
                link->color.a = toByte(room);
                links.push_back(*link);
            }
        }
    }
    StrokeBatch batch = wholeBatch(makeTable(std::move(links)), opacity * style::kPassingLinkOpacity);
    batch.rising = true;
    batch.leavingOpacity = style::kLeavingOpacity;
    addBatch(std::move(batch), draw);
}

}  // namespace

void paintEdges(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw) {
    const Plane& plane = visible.plane;
    if (visible.view.opacity < style::kEdgesNeedOpacity && !context.fullDetail()) return;
    const float singleCurves = plane.bundled ? paintBundles(context, visible, draw) : 0;
    const bool everyEdge = !plane.hasLocalEdges() && !plane.edges.empty();
    if (plane.hasLocalEdges()) paintLocalEdges(context, visible, (1 - singleCurves) * draw.opacity, draw);
    if (everyEdge) paintEveryEdge(context, visible, draw);
    const float heavy = paintHeavyLinks(context, visible, draw);
    if (visible.reported) {
        const bool complete = everyEdge || singleCurves > 0.5F || (plane.showsEveryLink() && heavy > 0);
        reportOmittedEdges(context, visible, complete, heavy);
    }
    paintLitEdges(context, visible, draw);
    if (context.fullDetail()) return;
    // A faint plane is only a backdrop, so its edges go before its marks do.
    const float kept =
        smoothStep(style::kEdgesNeedOpacity, 2 * style::kEdgesNeedOpacity, visible.view.opacity);
    for (StrokeBatch& batch : draw.strokeBatches) batch.opacity *= kept;
    for (CurveBatch& batch : draw.curveBatches) batch.opacity *= kept;
}

void paintInclusionLinks(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw) {
    const PlaneView* above = visible.above;
    if (above == nullptr || above->linkOpacity < style::kInvisible) return;
    const Plane& plane = visible.plane;
    const float undimmed = above->linkOpacity * (1 - context.dimming);
    StrokeBatch links = wholeBatch(context.transition.share(plane.inclusionLinks),
                                   undimmed * inclusionOpacity(plane.inclusionLinks.size()));
    links.rising = true;
    addBatch(std::move(links), draw);

    if (above->ahead && above->opening > 0) {
        if (!context.fullDetail())
            paintPassingInclusionLinks(context, visible, undimmed * above->opening, draw);
        paintLitInclusionLinks(visible,
                               plane.cutGraph->entriesOver(above->plane->cutGraph->ranks(*above->ahead)),
                               undimmed * above->opening, draw);
    }
    if (const Item subject = context.highlight.subject(); subject.valid() && context.dimming > 0) {
        paintLitInclusionLinks(visible, plane.cutGraph->entriesOver(context.model.hierarchy().range(subject)),
                               above->linkOpacity, draw);
    }
}

}  // namespace strata
