#include <algorithm>
#include <bit>
#include <numeric>

#include "scene/paint/painters.hpp"
#include "scene/view/easing.hpp"

namespace strata {
namespace {

/// From this radius in pixels a mark is a shaded ball.
constexpr float kBallRadius = 3.2F;

class NodePainter {
    using Emphasis = Highlight::Emphasis;

public:
    NodePainter(const PaintContext& context, const PlaneView& planeView, std::size_t planeViewIndex,
                Layer& layer, std::vector<LabelCandidate>& labels)
        : context_(context),
          planeView_(planeView),
          planeViewIndex_(planeViewIndex),
          layer_(layer),
          labels_(labels),
          plane_(*planeView.plane),
          hierarchy_(context.model.hierarchy()),
          emphases_(context.highlight.emphases(context.model, plane_)),
          visible_(planeView.clip.grown(30)),
          dimOpacity_(planeView.opacity * (1 - context.dimming)) {
        // Where there are few entries, all are worth naming. The names of nodes are the shorter.
        const auto count = static_cast<float>(std::min(plane_.countInView, planeView.entries.size()));
        const float many = plane_.nodesInView == plane_.countInView ? 170 : 70;
        const float fewness = 1 + 1.2F * (1 - smoothStep(25, many, count));
        meritPerPixel_ = std::sqrt(static_cast<float>(context.options.labels)) * fewness / 88;
    }

    void paintChunks() {
        for (std::size_t index = 0; index < plane_.chunks.size(); ++index) {
            const Box& bounds = context_.transition.bounds(plane_, index);
            RankRange entries = plane_.chunkEntries(index);
            if (!entries.overlaps(planeView_.entries) || !planeView_.projection.mayShow(bounds, visible_))
                continue;
            entries = {std::max(entries.begin, planeView_.entries.begin),
                       std::min(entries.end, planeView_.entries.end)};
            const Plane::Chunk& chunk = plane_.chunks[index];
            const float scale = planeView_.projection.scaleAt(bounds.centre());
            const float apart = chunk.spacing * scale;
            // Dust has nothing to tell apart, unless a mark in it is important or lit.
            const auto standsOut = [](Emphasis emphasis) { return emphasis > Emphasis::Member; };
            const bool plain =
                chunk.largestRoom * scale < 25 &&
                (emphases_.empty() ||
                 std::ranges::none_of(emphases_.subspan(entries.begin, entries.size()), standsOut));
            if (apart < 2 && plain) {
                paintDust(entries, apart);
            } else {
                for (Vertex v = entries.begin; v < entries.end; ++v) paintMark(v, scale, apart);
            }
        }
    }

    void paintRings() {
        const Theme& theme = context_.theme;
        const HighlightRequest& wanted = context_.highlight.request();
        for (const auto& [cluster, seed] : hierarchy_.tree().seeds) {
            if (hierarchy_.level(cluster) != LevelId(1)) continue;
            // Rings that would run together tell nothing, so they wait until the camera nears.
            const Plane::Chunk& chunk =
                plane_.chunks[plane_.cutGraph->entryAt(hierarchy_.rank(seed)) / Plane::kChunkSize];
            const float across = chunk.spacing * planeView_.projection.scaleAt(chunk.bounds.centre()) *
                                 std::sqrt(static_cast<float>(hierarchy_.size(cluster)));
            if (const float strength = smoothStep(16, 34, across); strength > 0)
                ring(seed, 1.1F, 1, theme.text.faded(0.8F * strength * (1 - context_.dimming)));
        }
        constexpr std::size_t kMostRings = 5000;
        const std::size_t stride = wanted.selection.size() / kMostRings + 1;
        for (std::size_t at = 0; at < wanted.selection.size(); at += stride)
            ring(wanted.selection[at], 2, 1, theme.text);
        for (const NodeId pinned : wanted.pinned) ring(pinned, 2, 2, theme.accent);
        ring(wanted.focus, 2, 4.5F, theme.text);
        if (wanted.hovered != wanted.focus) ring(wanted.hovered, 1, 3.5F, theme.text);
    }

private:
    /// Several marks to a pixel: fewer and larger ones cover it alike.
    void paintDust(RankRange entries, float apart) {
        const float crowd = 0.3F / (apart * apart * context_.detailBudget);
        const Vertex stride =
            context_.fullDetail() ? 1 : std::bit_floor(static_cast<Vertex>(std::clamp(crowd, 1.0F, 32.0F)));
        context_.omissions.nodes |= stride > 1;
        const float radius = leastRadius(apart) * std::sqrt(static_cast<float>(stride));
        for (Vertex v = entries.begin; v < entries.end; v += stride) {
            const Mark mark = planeView_.marks[v];
            const glm::vec3 lifted = planeView_.projection.lift(mark.at);
            if (mark.radius == 0 || lifted.z < Projection::kNearest) continue;
            const float opacity =
                emphases_.empty() || emphases_[v] == Emphasis::Dim ? dimOpacity_ : planeView_.opacity;
            layer_.specks.push_back({Point(lifted) / lifted.z, radius, mark.color.faded(opacity)});
        }
    }

    static float leastRadius(float apart) {
        return std::min((apart < 1 ? 0.38F : 0.38F / std::sqrt(std::sqrt(apart))) * apart,
                        0.72F + 0.06F * std::min(apart, 12.0F));
    }

    void paintMark(Vertex v, float scale, float apart) {
        const Mark mark = planeView_.marks[v];
        const glm::vec3 lifted = planeView_.projection.lift(mark.at);
        if (mark.radius == 0 || lifted.z < Projection::kNearest) return;
        const Point centre = Point(lifted) / lifted.z;
        if (!visible_.contains(centre)) return;

        const Emphasis emphasis = emphases_.empty() ? Emphasis::Dim : emphases_[v];
        const float room = plane_.rooms[v] * scale;
        const float noticeable = emphasis == Emphasis::Subject     ? 4
                                 : emphasis == Emphasis::Neighbour ? 1.9F
                                                                   : std::min(0.03F * room, 3.0F);
        const float radius =
            std::max({planeView_.radiusOnScreen(mark.radius, lifted.z), leastRadius(apart), noticeable});
        const float opacity = emphasis == Emphasis::Dim ? dimOpacity_ : planeView_.opacity;
        if (radius < kBallRadius) {
            layer_.specks.push_back({centre, radius, mark.color.faded(opacity)});
        } else {
            paintBall(v, {centre, radius, mark.color.faded(opacity)}, opacity);
        }
        offerLabel(v, emphasis, centre, radius, room);
    }

    void paintBall(Vertex v, Disc ball, float opacity) {
        const Item item = plane_.cutGraph->entries[v];
        if (plane_.shares.empty() || item.isNode()) {
            layer_.discs.push_back(ball);
        } else {
            const Shares& shares = plane_.shares[v];
            const auto total = static_cast<float>(std::accumulate(shares.begin(), shares.end(), 0));
            ball.wedgeTo = 0;
            for (std::size_t category = 0; category < shares.size(); ++category) {
                if (shares[category] == 0) continue;
                ball.wedgeFrom =
                    std::exchange(ball.wedgeTo, ball.wedgeTo + static_cast<float>(shares[category]) / total);
                ball.color = context_.model.itemStyles.categoryColor(category).faded(opacity);
                layer_.discs.push_back(ball);
            }
        }
        if (isInCut(item))
            layer_.discs.push_back(
                {ball.centre, ball.radius + 3, context_.theme.text.faded(0.55F * opacity), 1});
    }

    /// The stack marks the members of a cut that mixes levels.
    [[nodiscard]] bool isInCut(Item item) const {
        const Cut& cut = context_.model.request.cut;
        if (cut.exceptions.empty() || plane_.isCut() || planeView_.windowed > 0) return false;
        const Clustering& clustering = context_.model.clustering();
        for (ClusterId above = hierarchy_.parent(item); above.valid(); above = hierarchy_.parent(above)) {
            if (!cut.isOpen(clustering, above)) return false;
        }
        return item.isNode() || !cut.isOpen(clustering, item.cluster());
    }

    void offerLabel(Vertex v, Emphasis emphasis, Point centre, float radius, float room) {
        const Item item = plane_.cutGraph->entries[v];
        const bool leftover = context_.model.snapshot().names().isLeftover(item);
        float merit = room * meritPerPixel_ * (leftover ? 0.4F : 1);
        if (emphasis == Emphasis::Subject) merit = 1e4F + merit;
        if (emphasis == Emphasis::Neighbour) merit *= 3;
        if (emphasis == Emphasis::Member) merit *= 1.4F;
        if (merit < Labels::kLeastMerit || planeView_.presence == 0 || meritPerPixel_ == 0 ||
            !planeView_.clip.contains(centre))
            return;

        const bool leading =
            item.isCluster() && !leftover &&
            (plane_.isCut() || plane_.level >= context_.model.stacked.back()) &&
            plane_.parents[v] ==
                context_.model.diveTransform.pieceAt(plane_.cutGraph->firstRanks[v])->cluster &&
            hierarchy_.children(plane_.parents[v]).size() <= 60;
        const Font font{leading                          ? 13.5F
                        : item.isCluster() || room > 200 ? 12.5F
                                                         : 11.5F,
                        leading || emphasis == Emphasis::Subject};
        const float opacity = planeView_.presence * (emphasis == Emphasis::Dim ? 1 - context_.dimming : 1);
        labels_.push_back({item, planeViewIndex_, centre,
                           radius + (emphasis == Emphasis::Subject ? 4.0F : 0.0F), merit, font, opacity,
                           leftover ? context_.theme.quietText : context_.theme.text});
    }

    void ring(Item item, float width, float gap, Color color) {
        if (!item.valid()) return;
        const Vertex v = plane_.cutGraph->entryAt(hierarchy_.range(item).begin);
        const Mark mark = planeView_.marks[v];
        const auto centre = planeView_.projection.toScreen(mark.at);
        if (plane_.cutGraph->entries[v] != item || !planeView_.entries.contains(v) || mark.radius == 0 ||
            !centre)
            return;
        const float radius =
            std::max(planeView_.radiusOnScreen(mark.radius, planeView_.projection.lift(mark.at).z), 2.0F);
        if (visible_.contains(*centre))
            layer_.discs.push_back({*centre, radius + gap + width, color.faded(planeView_.opacity), width});
    }

    const PaintContext& context_;
    const PlaneView& planeView_;
    std::size_t planeViewIndex_;
    Layer& layer_;
    std::vector<LabelCandidate>& labels_;
    const Plane& plane_;
    const Hierarchy& hierarchy_;
    std::span<const Emphasis> emphases_;
    Box visible_;
    float dimOpacity_;
    float meritPerPixel_;
};

}  // namespace

void paintNodes(const PaintContext& context, const PlaneView& planeView, std::size_t planeViewIndex,
                Layer& layer, std::vector<LabelCandidate>& labels) {
    NodePainter painter(context, planeView, planeViewIndex, layer, labels);
    painter.paintChunks();

    painter.paintRings();
}

}  // namespace strata
