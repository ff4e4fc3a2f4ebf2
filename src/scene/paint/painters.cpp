#include "scene/paint/painters.hpp"

#include <algorithm>

#include "scene/frame/appearance.hpp"

namespace strata {
namespace {

std::array<glm::vec3, 4> liftedCorners(const Projection& projection, const Box& box) {
    return {projection.lift(box.low), projection.lift(box.high), projection.lift({box.low.x, box.high.y}),
            projection.lift({box.high.x, box.low.y})};
}

/// Whether a box is wholly in view, and so shallow that one scale serves for all of it.
bool isEvenlyInView(const Projection& projection, const Box& box, const Box& clip) {
    constexpr float kDepthRatio = 1.1F;
    const auto corners = liftedCorners(projection, box);
    return std::ranges::all_of(corners, [&](glm::vec3 corner) {
        return corner.z >= Projection::kNearest && clip.contains(Point(corner) / corner.z) &&
               corner.z < kDepthRatio * corners[0].z && corners[0].z < kDepthRatio * corner.z;
    });
}

PlacedMarks placedMarks(const Transition& transition, const PlaneView& planeView) {
    return {planeView.projection, transition.startMarks(*planeView.plane),
            transition.share(planeView.plane->marks)};
}

}  // namespace

VisiblePlane::VisiblePlane(const PaintContext& context, std::span<const PlaneView> planeViews,
                           std::size_t ofIndex)
    : index(ofIndex),
      view(planeViews[index]),
      plane(*view.plane),
      lit(context.highlight.on(context.model, plane)),
      reported(std::ranges::find_if(planeViews, &PlaneView::inUse) - planeViews.begin() ==
               static_cast<std::ptrdiff_t>(index)),
      areaScale(std::sqrt(std::abs(glm::determinant(view.projection.matrix)))) {
    if (index + 1 < planeViews.size() && view.windowed == 0 && !planeViews[index + 1].plane->isCut())
        above = &planeViews[index + 1];

    const Box clip = view.clip.grown(style::kLargestMarkRadius);
    const RankRange wanted{view.entries.begin / Chunk::kSize,
                           (view.entries.end + Chunk::kSize - 1) / Chunk::kSize};
    for (std::uint32_t group = wanted.begin / Plane::kGroupSize; group * Plane::kGroupSize < wanted.end;
         ++group) {
        const Box& groupBounds = context.transition.groupBounds(plane, group);
        if (!view.projection.mayShow(groupBounds, clip)) continue;
        const bool even = isEvenlyInView(view.projection, groupBounds, clip);
        const float groupScale = largestScaleIn(groupBounds);
        largestScale = std::max(largestScale, groupScale);
        const std::uint32_t end = std::min((group + 1) * Plane::kGroupSize, wanted.end);
        for (std::uint32_t chunk = std::max(group * Plane::kGroupSize, wanted.begin); chunk < end; ++chunk) {
            if (even) {
                chunks.push_back({chunk, groupScale});
            } else if (const Box& bounds = context.transition.bounds(plane, chunk);
                       view.projection.mayShow(bounds, clip)) {
                chunks.push_back({chunk, largestScaleIn(bounds)});
            }
        }
    }
}

float VisiblePlane::largestScaleIn(const Box& box) const {
    const glm::mat3& matrix = view.projection.matrix;
    return scaleAt({matrix[0].z > 0 ? box.low.x : box.high.x, matrix[1].z > 0 ? box.low.y : box.high.y});
}

float VisiblePlane::scaleAt(Point point) const {
    return appearance::scaleAtDepth(areaScale, std::max(view.projection.lift(point).z, Projection::kNearest));
}

PlaneDraw paintPlane(const PaintContext& context, const VisiblePlane& visible) {
    const Transition& transition = context.transition;
    PlaneDraw draw;
    draw.marks = placedMarks(transition, visible.view);
    if (visible.above != nullptr) draw.above = placedMarks(transition, *visible.above);
    draw.startCorners = transition.startCorners();
    draw.corners = transition.share(context.model.outlines.corners);
    draw.progress = transition.progress();
    draw.rooms = transition.share(visible.plane.rooms);
    draw.chunks = transition.share(visible.plane.chunks);
    draw.emphases = visible.lit.emphases;
    draw.entries = visible.view.entries;
    draw.opacity = visible.view.opacity;
    draw.dimming = context.dimming;
    draw.fog = context.fog;
    paintRegions(context, visible, draw);
    paintEdges(context, visible, draw);
    paintInclusionLinks(context, visible, draw);
    paintMarks(context, visible, draw);
    return draw;
}

}  // namespace strata
