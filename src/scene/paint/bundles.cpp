#include <algorithm>

#include "scene/paint/painters.hpp"
#include "scene/style.hpp"
#include "scene/view/easing.hpp"

namespace strata {
namespace {

CurveBatch curveBatchOf(const PaintContext& context, const std::shared_ptr<const Bundles>& bundles,
                        float opacity) {
    return {{bundles, &bundles->curves},
            {bundles, &bundles->points},
            {bundles, &bundles->links},
            static_cast<float>(context.options.bundling),
            opacity};
}

/// The fainter the more there are. While things move on a slow machine, a sample stands for them.
void addBundles(const PaintContext& context, const VisiblePlane& visible,
                const std::shared_ptr<const Bundles>& bundles, float pixelsAcross, float opacity,
                PlaneDraw& draw) {
    constexpr float kCurvesInMotion = 12'000;
    const auto count = static_cast<float>(bundles->curves.size());
    if (count == 0 || opacity < style::kInvisible) return;
    const float stride =
        context.detailBudget < 1 ? std::ceil(count / (kCurvesInMotion * context.detailBudget)) : 1;
    const float ink = std::clamp(style::kBundleInk * std::sqrt(pixelsAcross * stride / count),
                                 style::kBundleLeastOpacity, style::kBundleOpacity);
    CurveBatch& batch =
        draw.curveBatches.emplace_back(curveBatchOf(context, bundles, ink * opacity * visible.view.opacity));
    batch.dimming = std::min(style::kBundleDimming * context.dimming, 1 - style::kDimmedBundleOpacity);
    batch.stride = static_cast<std::uint32_t>(stride);
    context.omissions.thinned |= stride > 1;
}

/// The entries in or near the view, and the number of their arcs. It stops once those are over `mostArcs`.
/// A chunk's bounds can reach far beyond its marks, so it tests the marks. It takes them in small blocks, so
/// that the result changes less often in a pan.
std::pair<Ranges, float> entriesInView(const VisiblePlane& visible, float mostArcs) {
    constexpr std::uint32_t kBlock = 8;
    const Plane& plane = visible.plane;
    const Box near = visible.view.clip.grown(visible.view.clip.size().y / 10);
    const auto isNear = [&](const Mark& mark) {
        const auto pixel = visible.view.projection.toScreen(mark.at);
        return mark.radius > 0 && pixel && near.contains(*pixel);
    };
    Ranges entries;
    float arcs = 0;
    for (const VisiblePlane::VisibleChunk chunk : visible.chunks) {
        const RankRange all = plane.chunkEntries(chunk.index);
        for (Vertex begin = all.begin; begin < all.end && arcs <= mostArcs; begin += kBlock) {
            const Vertex end = std::min(begin + kBlock, all.end);
            if (std::none_of(plane.marks.begin() + begin, plane.marks.begin() + end, isNear)) continue;
            entries.add({begin, end});
            arcs +=
                static_cast<float>(plane.cutGraph->links.offsets[end] - plane.cutGraph->links.offsets[begin]);
        }
    }
    return {std::move(entries), arcs};
}

}  // namespace

float paintBundles(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw) {
    constexpr float kMostNearArcs = 9000;
    const Plane& plane = visible.plane;
    const float viewHeight = visible.view.clip.size().y;
    const float across = std::min(2 * visible.areaScale, style::kBundlesBrightenUntil * viewHeight);
    const std::shared_ptr<const Bundles> own = context.transition.share(plane.bundles);
    if (!own->merged) {
        addBundles(context, visible, own, across, 1, draw);
        return 1;
    }

    const auto [entries, arcs] = entriesInView(visible, kMostNearArcs);
    const float nearness = 1 - smoothStep(kMostNearArcs / 2, kMostNearArcs, arcs);
    addBundles(context, visible, own, across,
               std::lerp(style::kFarRibbonOpacity, style::kNearRibbonOpacity, nearness), draw);
    // Dense marks would cover the ribbons.
    const float apart = visible.areaScale * std::sqrt(kPi / static_cast<float>(plane.countInView));
    draw.opacity *= std::lerp(style::kMarksUnderRibbons, 1.0F,
                              smoothStep(style::kScatterUntil, style::kLongEdgesFrom, apart));
    if (nearness == 0) return 0;

    NearBundles& near = context.nearBundles;
    if (near.plane.lock().get() != &plane || near.entries != entries) {
        near = {context.transition.share(plane), entries,
                std::make_shared<const Bundles>(bundleAround(context.model, plane, entries))};
    }
    addBundles(context, visible, near.bundles, viewHeight, nearness, draw);
    return nearness;
}

std::optional<PlaneDraw> paintLitArcs(const PaintContext& context, const VisiblePlane& visible,
                                      const PlaneDraw& draw) {
    if (!visible.lit.arcs) return std::nullopt;
    PlaneDraw arcs{draw.marks, draw.above};
    arcs.progress = draw.progress;
    arcs.entries = draw.entries;
    arcs.fog = draw.fog;
    CurveBatch& batch =
        arcs.curveBatches.emplace_back(curveBatchOf(context, visible.lit.arcs, visible.view.opacity));
    batch.width = style::kLitEdgeWidth;
    batch.rise = visible.above != nullptr ? visible.above->opacity : 0;
    return arcs;
}

}  // namespace strata
