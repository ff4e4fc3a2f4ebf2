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

/// The edges within clusters, and other short ones, where the marks are far enough apart to tell them.
void paintLocalEdges(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw) {
    const Plane& plane = visible.plane;
    StrokeBatch lines{context.transition.table(plane.edges), {}, visible.view.opacity, context.dimming};
    lines.clearance = 1 / std::sqrt(context.detailBudget);
    StrokeBatch arrowheads = lines;
    arrowheads.arrowheads = true;
    for (const auto [index, scale] : visible.chunks) {
        const float apart = plane.chunks[index].spacing * scale;
        const RankRange edges{plane.localEdgeOffsets[index], plane.localEdgeOffsets[index + 1]};
        if (apart > plane.chunks[index].edgeClearance * lines.clearance) lines.ranges.add(edges);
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
    StrokeBatch batch{context.transition.table(edges),
                      {},
                      visible.view.opacity * opacity / std::sqrt(share),
                      context.dimming};
    batch.ranges.add({0, share < 1 ? static_cast<std::uint32_t>(share * count) : size32(edges)});
    context.omissions.edges |= share < 1;
    addBatch(std::move(batch), draw);
}

/// The heaviest links, by width. More of them appear as the camera nears.
void paintHeavyLinks(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw) {
    using namespace style;
    const PlaneView& view = visible.view;
    const Plane& plane = visible.plane;
    const std::vector<Plane::Link>& links = plane.heavyLinks;
    if (links.empty()) return;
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
    for (std::size_t at = 0; at < links.size() && static_cast<float>(at) < (1 + kHeavyArrivalShare) * reach;
         ++at) {
        const Plane::Link& link = links[at];
        const int endsInView = link.stroke ? inView(link.from) + inView(link.to) : 0;
        if (endsInView == 0) continue;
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

}  // namespace

void paintEdges(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw) {
    const Plane& plane = visible.plane;
    if (visible.view.opacity < style::kEdgesNeedOpacity && !context.fullDetail()) return;
    const bool everyEdge = !plane.hasLocalEdges() && !plane.edges.empty();
    if (plane.hasLocalEdges()) paintLocalEdges(context, visible, draw);
    if (everyEdge) paintEveryEdge(context, visible, draw);
    if (!everyEdge && !plane.showsEveryLink())
        context.omissions.edges |= context.model.isFinest(plane) || !context.everyEdge();
    paintHeavyLinks(context, visible, draw);
    paintLitEdges(context, visible, draw);
    if (context.fullDetail()) return;
    // A faint plane is only a backdrop, so its edges go before its marks do.
    const float kept =
        smoothStep(style::kEdgesNeedOpacity, 2 * style::kEdgesNeedOpacity, visible.view.opacity);
    for (StrokeBatch& batch : draw.strokeBatches) batch.opacity *= kept;
}

void paintInclusionLinks(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw) {
    const PlaneView* above = visible.above;
    if (above == nullptr || above->linkOpacity < style::kInvisible) return;
    const Plane& plane = visible.plane;
    const float undimmed = above->linkOpacity * (1 - context.dimming);
    StrokeBatch links = wholeBatch(context.transition.table(plane.inclusionLinks),
                                   undimmed * inclusionOpacity(plane.inclusionLinks.size()));
    links.rising = true;
    addBatch(std::move(links), draw);

    if (above->ahead && above->opening > 0) {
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
