#include <algorithm>
#include <bit>

#include "scene/paint/painters.hpp"
#include "scene/style.hpp"

namespace strata {
namespace {

constexpr std::uint32_t kLargestStride = 32;

/// Where several marks share a pixel, fewer and larger ones look the same, unless one is important or lit.
std::uint32_t strideFor(const PaintContext& context, const VisiblePlane& visible,
                        VisiblePlane::VisibleChunk at) {
    const Chunk& chunk = visible.plane.chunks[at.index];
    if (context.fullDetail() || chunk.largestRoom * at.scale >= style::kImportantRoom ||
        (visible.lit.emphases && visible.lit.standsOut[at.index]))
        return 1;
    const float apart = chunk.spacing * at.scale;
    const float crowd = style::kAreaPerDenseMark / (apart * apart * context.detailBudget);
    return std::bit_floor(static_cast<std::uint32_t>(std::clamp(crowd, 1.0F, float{kLargestStride})));
}

void paintRings(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw) {
    const std::vector<Ring>& rings = visible.plane.rings;
    const auto near = std::ranges::upper_bound(rings, visible.largestScale, {}, &Ring::leastScale);
    if (near != rings.begin()) {
        draw.ringBatches.push_back({context.transition.share(rings),
                                    static_cast<std::uint32_t>(near - rings.begin()),
                                    visible.view.opacity * (1 - context.dimming)});
    }
    if (!visible.lit.rings->empty())
        draw.ringBatches.push_back({visible.lit.rings, size32(*visible.lit.rings), visible.view.opacity});
}

}  // namespace

void paintMarks(const PaintContext& context, const VisiblePlane& visible, PlaneDraw& draw) {
    std::array<Ranges, std::countr_zero(kLargestStride) + 1> byStride;
    for (const VisiblePlane::VisibleChunk chunk : visible.chunks) {
        const int halvings = std::countr_zero(strideFor(context, visible, chunk));
        const std::uint32_t slots = Chunk::kSize >> halvings;
        byStride[halvings].add({chunk.index * slots, (chunk.index + 1) * slots});
        context.omissions.nodes |= halvings > 0 && !visible.plane.chunks[chunk.index].bounds.empty();
    }
    for (std::size_t halvings = byStride.size(); halvings-- > 0;) {
        if (byStride[halvings].empty()) continue;
        draw.markBatches.push_back({1U << halvings, std::move(byStride[halvings])});
    }
    if (!visible.plane.pies.empty()) {
        draw.pies = context.transition.share(visible.plane.pies);
        for (std::size_t category = 0; category < Shares().size(); ++category)
            draw.pieColors[category] = context.model.itemStyles.categoryColor(category);
    }
    paintRings(context, visible, draw);
}

}  // namespace strata
