#include "scene/frame/link_picking.hpp"

#include <algorithm>
#include <functional>

#include "scene/frame/appearance.hpp"
#include "scene/frame/curves.hpp"

namespace strata {
namespace {

/// A piece of a link on the screen.
struct LinkPiece {
    ItemLink link;
    Point from;
    Point to;
    float width;
};

using PieceVisitor = std::function<void(const LinkPiece&)>;

/// More lines than this are a haze in which none can be aimed at.
constexpr std::size_t kMostPickable = 40'000;

void visitStrokes(const PlaneView& view, const StrokeBatch& batch, const PieceVisitor& visit) {
    std::size_t count = 0;
    for (const RankRange range : batch.ranges) count += range.size();
    if (batch.rising || batch.arrowheads || count > kMostPickable) return;
    const Plane& plane = *view.plane;
    for (const RankRange range : batch.ranges) {
        for (const Stroke& stroke : std::span(*batch.strokes).subspan(range.begin, range.size())) {
            if (!view.entries.contains(stroke.from) || !view.entries.contains(stroke.to)) continue;
            float opacity = static_cast<float>(stroke.color.a) / 255;
            if (batch.clearance > 0) {
                const float apart = plane.chunks[stroke.from / Chunk::kSize].spacing *
                                    view.projection.scaleAt(view.marks.at(stroke.from));
                if (apart < style::kLongEdgesFrom) continue;
                opacity = std::max(opacity, static_cast<float>(stroke.nearOpacity) / 255 *
                                                appearance::longEdgeOpacity(apart));
            }
            LinkPiece piece{{plane.cutGraph->entries[stroke.from], plane.cutGraph->entries[stroke.to]},
                            {},
                            {},
                            stroke.width.pixels()};
            if (opacity * batch.opacity >= style::kLeastPickableOpacity &&
                projectSegment(view.projection.lift(view.marks.at(stroke.from)),
                               view.projection.lift(view.marks.at(stroke.to)), piece.from, piece.to))
                visit(piece);
        }
    }
}

/// The two children of the ends' lowest common ancestor that hold them.
ItemLink bundleOf(const Hierarchy& hierarchy, ItemLink link) {
    const LevelId below(hierarchy.level(hierarchy.commonAncestor(link.first, link.second)).index - 1);
    return {hierarchy.entryOn(below, link.first), hierarchy.entryOn(below, link.second)};
}

void visitCurves(const Model& model, const PlaneDraw& draw, const CurveBatch& batch, const Box& area,
                 const PieceVisitor& visit) {
    constexpr float kLooseEnd = 0.2F;
    if (batch.curves->size() > kMostPickable || batch.rise > 0) return;
    ProjectedCurve curve(draw, batch, 0);
    for (std::size_t at = 0; at < batch.curves->size(); ++at) {
        if (!curve.load((*batch.curves)[at]) || !curve.mayTouch(area)) continue;
        const ItemLink own = (*batch.links)[at];
        const ItemLink bundle = batch.tightness > 0.5F ? bundleOf(model.hierarchy(), own) : own;
        const int pieces = curve.pieces();
        glm::vec3 start = curve.at(0);
        for (int index = 1; index <= pieces; ++index) {
            const float share = static_cast<float>(index) / static_cast<float>(pieces);
            const glm::vec3 end = curve.at(share);
            LinkPiece piece{
                share <= kLooseEnd || share > 1 - kLooseEnd ? own : bundle, {}, {}, curve.width()};
            if (projectSegment(std::exchange(start, end), end, piece.from, piece.to)) visit(piece);
        }
    }
}

/// The bars of an enclosure and the links between top regions are shapes, known by their place among the
/// corners.
void visitShapes(const Model& model, const PlaneView& view, const PlaneDraw& draw,
                 const PieceVisitor& visit) {
    const Outlines& outlines = model.outlines;
    const auto add = [&](ItemLink link, Point from, Point to, float width) {
        LinkPiece piece{link, {}, {}, width};
        if (projectSegment(view.projection.lift(from), view.projection.lift(to), piece.from, piece.to))
            visit(piece);
    };
    for (const Shape& shape : *draw.shapes) {
        if (const std::uint32_t at = shape.firstCorner - outlines.linkBars.first;
            at < outlines.linkBars.count) {
            const LinkBar& bar = model.linkBars[at / 4];
            // A bar is wider than it is long, so it counts as a line across itself.
            const auto corners = std::span(outlines.corners).subspan(shape.firstCorner, 4);
            add(bar.link, (corners[0] + corners[3]) / 2.0F, (corners[1] + corners[2]) / 2.0F,
                glm::distance(bar.from, bar.to) * view.projection.scaleAt(bar.from));
        }
        if (const std::uint32_t at = shape.firstCorner - outlines.topLinks.first;
            at < outlines.topLinks.count) {
            const Plane& top = *model.plane(model.stacked.back());
            const Plane::Link& link = top.heavyLinks[at / 2];
            add({top.cutGraph->entries[link.from], top.cutGraph->entries[link.to]},
                outlines.corners[shape.firstCorner], outlines.corners[shape.firstCorner + 1],
                shape.width.pixels());
        }
    }
}

/// Visits at least the pieces that lie in `area`.
void visitPieces(const Model& model, const PlaneView& view, const DrawList& picture, const Box& area,
                 const PieceVisitor& visit) {
    for (const Layer& layer : picture.layers) {
        const PlaneDraw* draw = layer.plane.get();
        if (!view.inUse() || draw == nullptr || draw->marks.goal.get() != &view.plane->marks ||
            draw->entries != view.entries)
            continue;
        visitShapes(model, view, *draw, visit);
        for (const StrokeBatch& batch : draw->strokeBatches) visitStrokes(view, batch, visit);
        for (const CurveBatch& batch : draw->curveBatches) visitCurves(model, *draw, batch, area, visit);
    }
}

float distanceToPiece(const LinkPiece& piece, Point pixel) {
    const Point along = piece.to - piece.from;
    const float share =
        std::clamp(glm::dot(pixel - piece.from, along) / (glm::dot(along, along) + 1e-9F), 0.0F, 1.0F);
    return glm::distance(piece.from + along * share, pixel);
}

}  // namespace

ItemLink pickLink(const Model& model, std::span<const PlaneView> planeViews, const DrawList& picture,
                  Point pixel) {
    for (auto view = planeViews.rbegin(); view != planeViews.rend(); ++view) {
        ItemLink best;
        float least = style::kLinkPickSlack;
        if (view->clip.contains(pixel)) {
            visitPieces(model, *view, picture, Box{pixel, pixel}.grown(2 * least),
                        [&](const LinkPiece& piece) {
                            const float miss = distanceToPiece(piece, pixel) - piece.width / 2;
                            if (miss < least) std::tie(best, least) = std::pair(piece.link, miss);
                        });
        }
        if (best.valid() || (view->inUse() && view->covers(pixel))) return best;
    }
    return {};
}

std::vector<Point> pixelsOnLink(const Model& model, std::span<const PlaneView> planeViews,
                                const DrawList& picture, ItemLink link) {
    constexpr std::size_t kMostPixels = 60;
    std::vector<Point> pixels;
    for (auto view = planeViews.rbegin(); view != planeViews.rend(); ++view) {
        visitPieces(model, *view, picture, view->clip, [&](LinkPiece piece) {
            if (!piece.link.joins(link) || !clipSegment(view->clip, piece.from, piece.to)) return;
            for (const float share : {0.5F, 0.4F, 0.6F, 0.3F, 0.7F, 0.2F, 0.8F}) {
                if (pixels.size() < kMostPixels)
                    pixels.push_back(glm::round(glm::mix(piece.from, piece.to, share)));
            }
        });
    }
    return pixels;
}

}  // namespace strata
