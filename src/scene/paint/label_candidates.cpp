#include <algorithm>

#include "scene/frame/appearance.hpp"
#include "scene/paint/painters.hpp"
#include "scene/view/easing.hpp"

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

    // Hulls overlap, so other regions' marks may lie in the region too.
    const RankRange avoided =
        plane.cutGraph->size() <= kSmallPlane ? RankRange{0, plane.cutGraph->size()} : entries;
    const auto clearance = [&](Point spot) {
        // A name is wider than it is tall.
        const Point squeeze(0.3F, 1);
        float own = INFINITY;
        float foreign = INFINITY;
        for (Vertex v = avoided.begin; v < avoided.end; ++v) {
            float& least = entries.contains(v) ? own : foreign;
            least =
                std::min(least, glm::length((plane.marks[v].at - spot) * squeeze) - plane.marks[v].radius);
        }
        return std::min(own, foreign - 0.5F * own) - 0.12F * glm::distance(spot, middle);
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

/// Seen alone from above, a plane has no other to tell what its large regions are.
void offerRegionNames(const PaintContext& context, const VisiblePlane& visible,
                      std::vector<LabelCandidate>& labels) {
    using namespace style;
    constexpr float kMerit = 100;
    const Model& model = context.model;
    const PlaneView& view = visible.view;
    for (const ClusterId topRegion : model.topRegions) {
        const RankRange ranks = model.hierarchy().range(topRegion);
        const float leastShare =
            model.snapshot().names().isLeftover(topRegion) ? kNamedLeftoverShare : kNamedRegionShare;
        const float side = model.outlines.regions[topRegion].look.side * view.projection.focal;
        if (static_cast<float>(ranks.size()) <
                leastShare * static_cast<float>(model.diveTransform.nodeCount()) ||
            side < kNamedRegionLeastSide || side > kNamedRegionViewShare * view.clip.size().y)
            continue;
        const RankRange entries = visible.plane.cutGraph->entriesOver(ranks);
        if (entries.size() < 4) continue;
        const Point place = clearestSpot(visible.plane, entries, model.region(topRegion));
        const auto spot = view.projection.toScreen(place);
        if (!spot) continue;
        const float opacity = view.presence * (context.highlight.touches(ranks) ? 1 : 1 - context.dimming);
        labels.push_back({topRegion,
                          visible.index,
                          *spot,
                          0,
                          kMerit + side,
                          {kTopLabelFontSize, true},
                          opacity,
                          context.theme.shaded(model.itemStyles.regionColor(topRegion), kRegionNameShade),
                          view.projection.lift(place).z});
    }
}

/// A label's merit is its mark's room in pixels, times this and a factor for its emphasis.
float meritPerPixel(const PaintContext& context, const VisiblePlane& visible) {
    // Where there are few entries, all are worth naming. The names of nodes are the shorter.
    const Plane& plane = visible.plane;
    const auto count = static_cast<float>(std::min(plane.countInView, visible.view.entries.size()));
    const float many = plane.nodesInView == plane.countInView ? 170 : 70;
    const float fewness = 1 + style::kFewLabelsGain * (1 - smoothStep(25, many, count));
    return std::sqrt(static_cast<float>(context.options.labels)) * fewness / style::kRoomPerLabel;
}

/// An outline of a small graph is read like a table of contents, so every title should show, at least in
/// part.
bool namesEveryNode(const PaintContext& context, const VisiblePlane& visible) {
    constexpr std::uint32_t kMostNodes = 80;
    constexpr float kLeastPlaneSide = 250;
    const Plane& plane = visible.plane;
    return context.model.snapshot().options.method->startsFromFocus() && context.options.labels >= 1 &&
           plane.nodesInView == plane.countInView && plane.countInView <= kMostNodes &&
           visible.scaleAt(Point(0)) >= kLeastPlaneSide / 2;
}

float meritOf(float plainMerit, Emphasis emphasis) {
    constexpr float kAboveAll = 1e4F;
    if (emphasis == Emphasis::Subject) return kAboveAll + plainMerit;
    if (emphasis == Emphasis::Neighbour) return style::kNeighbourMerit * plainMerit;
    return emphasis == Emphasis::Member ? style::kMemberMerit * plainMerit : plainMerit;
}

/// Whether it is one of the few clusters that the whole view divides into.
bool isTopCluster(const Model& model, const Plane& plane, Vertex v) {
    constexpr std::size_t kMostSiblings = 60;
    return plane.cutGraph->entries[v].isCluster() && (plane.isCut() || plane.level >= model.stacked.back()) &&
           plane.parents[v] == model.diveTransform.pieceAt(plane.cutGraph->firstRanks[v])->cluster &&
           model.hierarchy().children(plane.parents[v]).size() <= kMostSiblings;
}

void offerMarkName(const PaintContext& context, const VisiblePlane& visible, Vertex v, Emphasis emphasis,
                   float meritPerPixel, std::vector<LabelCandidate>& labels) {
    using namespace style;
    const PlaneView& view = visible.view;
    const Plane& plane = visible.plane;
    const Mark mark = view.marks[v];
    const glm::vec3 lifted = view.projection.lift(mark.at);
    if (mark.radius == 0 || !view.entries.contains(v) || lifted.z < Projection::kNearest) return;
    const Item item = plane.cutGraph->entries[v];
    const Point centre = Point(lifted) / lifted.z;
    const float scale = visible.scaleAt(mark.at);
    const float room = plane.rooms[v] * scale;
    const bool leftover = context.model.snapshot().names().isLeftover(item);
    const float merit = meritOf(room * meritPerPixel * (leftover ? kLeftoverMerit : 1), emphasis);
    const bool mayBeCut = namesEveryNode(context, visible);
    if ((merit < Labels::kLeastMerit && !mayBeCut) || !view.clip.contains(centre)) return;

    const bool subject = emphasis == Emphasis::Subject;
    const bool top = !leftover && isTopCluster(context.model, plane, v);
    const float size = top                                          ? kTopLabelFontSize
                       : item.isCluster() || room > kLargeLabelRoom ? kLargeLabelFontSize
                                                                    : kLabelFontSize;
    const float radius = appearance::markRadius(mark.radius * view.projection.focal / lifted.z,
                                                plane.chunks[v / Chunk::kSize].spacing * scale, room,
                                                static_cast<unsigned>(emphasis), 1);
    const float opacity = view.presence * (emphasis == Emphasis::Dim ? 1 - context.dimming : 1) *
                          appearance::depthOpacity(lifted.z, kLabelFogShare * context.fog);
    labels.push_back({item,
                      visible.index,
                      centre,
                      radius + (subject ? kFocusRingGap : 0),
                      merit,
                      {size, top || subject},
                      opacity,
                      leftover ? context.theme.quietText : context.theme.text,
                      lifted.z,
                      mayBeCut});
}

}  // namespace

void offerLabels(const PaintContext& context, const VisiblePlane& visible,
                 std::vector<LabelCandidate>& labels) {
    if (context.options.labels == 0 || visible.view.presence == 0) return;
    const Plane& plane = visible.plane;
    const LitPlane& lit = visible.lit;
    const float perPixel = meritPerPixel(context, visible);
    const bool everyNode = namesEveryNode(context, visible);
    const float leastMerit = everyNode ? 0 : Labels::kLeastMerit;
    for (const auto [index, scale] : visible.chunks) {
        const Emphasis highest = !lit.emphases          ? Emphasis::Dim
                                 : lit.standsOut[index] ? Emphasis::Subject
                                                        : Emphasis::Member;
        if (meritOf(plane.chunks[index].largestRoom * scale * perPixel, highest) < leastMerit) continue;
        const RankRange entries = plane.chunkEntries(index);
        for (Vertex v = entries.begin; v < entries.end; ++v) {
            const Emphasis emphasis = lit.emphases ? (*lit.emphases)[v] : Emphasis::Dim;
            if (meritOf(plane.rooms[v] * scale * perPixel, emphasis) >= leastMerit)
                offerMarkName(context, visible, v, emphasis, perPixel, labels);
        }
    }
    if (plane.isCut() && !everyNode && !context.transition.moving())
        offerRegionNames(context, visible, labels);
}

}  // namespace strata
