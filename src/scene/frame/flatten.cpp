#include "scene/frame/flatten.hpp"

#include <algorithm>

#include "scene/frame/appearance.hpp"
#include "scene/frame/curves.hpp"

namespace strata {
namespace {

constexpr float kNearestDepth = Projection::kNearest;

/// The shares of the way from `a` to `b` between which a segment is in front of the eye.
glm::vec2 partInFront(float depthA, float depthB) {
    if (depthA >= kNearestDepth && depthB >= kNearestDepth) return {0, 1};
    if (depthA < kNearestDepth && depthB < kNearestDepth) return {1, 0};
    const float crossing = (kNearestDepth - depthA) / (depthB - depthA);
    return depthA < kNearestDepth ? glm::vec2(crossing, 1) : glm::vec2(0, crossing);
}

Point pixelOf(glm::vec3 lifted) {
    return Point(lifted) * (1 / lifted.z);
}

class Flattener {
public:
    Flattener(const PlaneDraw& plane, float parallax, Layer& layer)
        : plane_(plane),
          layer_(layer),
          parallax_(parallax),
          projection_(withParallax(plane.marks.projection, parallax)),
          upperProjection_(withParallax(plane.above.projection, parallax)),
          marks_(plane.marks.at(plane.progress)),
          upperMarks_(plane.above.at(plane.progress)),
          areaScale_(std::sqrt(std::abs(glm::determinant(plane.marks.projection.matrix)))),
          emphases_(plane.emphases ? plane.emphases->data() : nullptr) {}

    void addAll(bool withBeziers) {
        for (const Shape& shape : *plane_.shapes) addShape(shape);
        for (const Wall& wall : *plane_.walls) addWall(wall);
        for (const CurveBatch& batch : plane_.curveBatches) addCurves(batch, withBeziers);
        for (const StrokeBatch& batch : plane_.strokeBatches) addStrokes(batch);
        for (const MarkBatch& batch : plane_.markBatches)
            batch.stride > 1 ? addThinnedMarks(batch) : addMarks(batch);
        addBalls();
        for (const RingBatch& batch : plane_.ringBatches) addRings(batch);
    }

private:
    void addShape(const Shape& shape) {
        gatherCorners({shape.firstCorner, shape.cornerCount});
        if (shape.fill.a > 0) fill(lifted_, shape.fill);
        const std::uint32_t sides = shape.cornerCount - (shape.pattern == Shape::kOpen ? 1 : 0);
        for (std::uint32_t at = 0; at < sides && shape.border.a > 0; ++at) {
            const std::uint32_t next = at + 1 == lifted_.size() ? 0 : at + 1;
            Point from;
            Point to;
            if (shape.pattern != Shape::kSolid && shape.pattern != Shape::kOpen) {
                addDashes(shape, at, next);
            } else if (projectSegment(lifted_[at], lifted_[next], from, to)) {
                layer_.line(from, to, shape.width.pixels(), shape.border);
            }
        }
    }

    void addWall(const Wall& wall) {
        gatherCorners(wall.corners);
        const glm::vec3 apex = upperProjection_.lift(upperMarks_.at(wall.apex));
        for (int band = 0; band < style::kWallBands; ++band) {
            const float low = appearance::wallBandHeight(band);
            const float high = appearance::wallBandHeight(band + 1);
            const Color color = wall.color.faded(appearance::wallBandOpacity(band));
            for (std::size_t at = 0; at < lifted_.size() && color.a > 0; ++at) {
                const glm::vec3 a = lifted_[at];
                const glm::vec3 b = lifted_[(at + 1) % lifted_.size()];
                fill(std::array{glm::mix(a, apex, low), glm::mix(b, apex, low), glm::mix(b, apex, high),
                                glm::mix(a, apex, high)},
                     color);
            }
        }
    }

    void addCurves(const CurveBatch& batch, bool withBeziers) {
        ProjectedCurve curve(plane_, batch, parallax_);
        for (std::size_t at = 0; at < batch.curves->size(); at += batch.stride) {
            const Curve& record = (*batch.curves)[at];
            if (!curve.load(record) || !curve.mayTouch(layer_.clip)) continue;
            if (withBeziers && addBeziers(curve, record.pointCount - 1)) continue;
            const int pieces = curve.pieces();
            const float step = 1 / static_cast<float>(pieces);
            glm::vec3 start = curve.at(0);
            for (int piece = 1; piece <= pieces; ++piece) {
                const float share = step * static_cast<float>(piece);
                const glm::vec3 end = curve.at(share);
                Point from;
                Point to;
                if (projectSegment(std::exchange(start, end), end, from, to))
                    layer_.line(from, to, curve.width(), curve.colorAt(share - step / 2));
            }
        }
    }

    /// One for each span, through four of its points. Returns false if perspective bends the curve too much.
    bool addBeziers(const ProjectedCurve& curve, std::uint32_t spans) {
        constexpr float kLargestDepthRatio = 1.3F;
        const auto count = static_cast<float>(spans);
        const std::size_t before = layer_.beziers.size();
        for (std::uint32_t span = 0; span < spans; ++span) {
            const auto along = [&](float share) {
                return curve.at((static_cast<float>(span) + share) / count);
            };
            const std::array lifted{along(0), along(1.0F / 3), along(2.0F / 3), along(1)};
            const auto [near, far] = std::ranges::minmax(lifted, {}, [](glm::vec3 point) { return point.z; });
            if (near.z < kNearestDepth || far.z > kLargestDepthRatio * near.z) {
                layer_.beziers.resize(before);
                return false;
            }
            std::array<Point, 4> p{};
            std::ranges::transform(lifted, p.begin(), pixelOf);
            layer_.beziers.push_back({{p[0], (-5.0F * p[0] + 18.0F * p[1] - 9.0F * p[2] + 2.0F * p[3]) / 6.0F,
                                       (2.0F * p[0] - 9.0F * p[1] + 18.0F * p[2] - 5.0F * p[3]) / 6.0F, p[3]},
                                      curve.width(),
                                      curve.colorAt((static_cast<float>(span) + 0.5F) / count)});
        }
        return true;
    }

    void addStrokes(const StrokeBatch& batch) {
        StrokeStart start;
        for (const RankRange range : batch.ranges) {
            for (const Stroke& stroke : std::span(*batch.strokes).subspan(range.begin, range.size())) {
                if (stroke.from != start.vertex) start = strokeStart(batch, stroke.from);
                if (start.opacity > 0) addStroke(batch, stroke, start);
            }
        }
    }

    void addMarks(const MarkBatch& batch) {
        const Box visible = layer_.clip.grown(style::kLargestMarkRadius);
        const Chunk* chunks = plane_.chunks->data();
        const float* rooms = plane_.rooms->data();
        for (const RankRange range : batch.ranges) {
            for (Vertex v = range.begin; v < range.end; ++v) {
                if (!plane_.entries.contains(v)) continue;
                const Mark mark = marks_[v];
                const float depth = projection_.lift(mark.at).z;
                if (mark.radius == 0 || depth < kNearestDepth) continue;
                const float scale = appearance::scaleAtDepth(areaScale_, depth);
                const float spacing = chunks[v / Chunk::kSize].spacing;
                const Point at = mark.at + spacing * appearance::markScatter(v, spacing * scale);
                const Point centre = pixelOf(projection_.lift(at));
                if (!visible.contains(centre)) continue;

                const Emphasis emphasis = emphasisOf(v);
                const float radius =
                    appearance::markRadius(mark.radius * projection_.focal / depth, spacing * scale,
                                           rooms[v] * scale, static_cast<unsigned>(emphasis), 1);
                const float undimmed = emphasis == Emphasis::Dim ? 1 - plane_.dimming : 1;
                const Color color =
                    mark.color.faded(plane_.opacity * undimmed * appearance::depthOpacity(depth, plane_.fog));
                if (radius < style::kBallRadius) {
                    layer_.specks.push_back({centre, radius, color});
                } else {
                    balls_.push_back(
                        {appearance::markOrder(depth, radius, undimmed), v, {centre, radius, color}});
                }
            }
        }
    }

    /// They are tiny and alike, so one size and one fade serve a whole chunk.
    void addThinnedMarks(const MarkBatch& batch) {
        const std::uint32_t slotsPerChunk = Chunk::kSize / batch.stride;
        for (const RankRange range : batch.ranges) {
            for (std::uint32_t first = range.begin; first < range.end; first += slotsPerChunk) {
                const float spacing = (*plane_.chunks)[first / slotsPerChunk].spacing;
                float apart = 0;
                float radius = 0;
                float opacity = 0;
                for (std::uint32_t slot = first; slot < first + slotsPerChunk; ++slot) {
                    const Vertex v = appearance::markOfSlot(slot, batch.stride);
                    if (!plane_.entries.contains(v)) continue;
                    const Mark mark = marks_[v];
                    if (mark.radius == 0) continue;
                    if (radius == 0) {
                        const float depth = std::max(projection_.lift(mark.at).z, kNearestDepth);
                        apart = spacing * appearance::scaleAtDepth(areaScale_, depth);
                        radius = appearance::markRadius(0, apart, 0, 0, batch.stride);
                        opacity = plane_.opacity * appearance::depthOpacity(depth, plane_.fog);
                    }
                    const glm::vec3 lifted =
                        projection_.lift(mark.at + spacing * appearance::markScatter(v, apart));
                    const float undimmed = emphasisOf(v) == Emphasis::Dim ? 1 - plane_.dimming : 1;
                    if (lifted.z >= kNearestDepth)
                        layer_.specks.push_back(
                            {pixelOf(lifted), radius, mark.color.faded(opacity * undimmed)});
                }
            }
        }
    }

    /// Farthest first, which does what the depth buffer does for the shaders.
    void addBalls() {
        std::ranges::stable_sort(balls_, std::greater(), &Ball::order);
        for (auto& [order, v, disc] : balls_) {
            if (!plane_.pies || (*plane_.pies)[v].back() == 0) {
                layer_.discs.push_back(disc);
                continue;
            }
            const std::uint8_t opacity = disc.color.a;
            disc.wedgeTo = 0;
            for (std::size_t category = 0; category < Pie().size(); ++category) {
                disc.wedgeFrom =
                    std::exchange(disc.wedgeTo, static_cast<float>((*plane_.pies)[v][category]) / 255);
                disc.color = plane_.pieColors[category];
                disc.color.a = opacity;
                if (disc.wedgeTo > disc.wedgeFrom) layer_.discs.push_back(disc);
            }
        }
    }

    void addRings(const RingBatch& batch) {
        for (const Ring& ring : std::span(*batch.rings).first(batch.count)) {
            const Mark mark = marks_[ring.around];
            const glm::vec3 lifted = projection_.lift(mark.at);
            if (!plane_.entries.contains(ring.around) || mark.radius == 0 || lifted.z < kNearestDepth)
                continue;
            const float radius = appearance::ringRadius(mark.radius * projection_.focal / lifted.z,
                                                        ring.gap.pixels(), ring.width.pixels());
            const Color color = ring.color.faded(
                batch.opacity * appearance::depthOpacity(lifted.z, plane_.fog) *
                appearance::ringOpacity(appearance::scaleAtDepth(areaScale_, lifted.z), ring.leastScale));
            if (color.a > 0 && layer_.clip.grown(radius).contains(pixelOf(lifted)))
                layer_.discs.push_back({pixelOf(lifted), radius, color, ring.width.pixels()});
        }
    }

    struct Ball {
        float order;
        Vertex vertex;
        Disc disc;
    };

    /// What the strokes from one mark share. They are mostly next to each other in their table.
    struct StrokeStart {
        Vertex vertex = kNoIndex;
        glm::vec3 lifted{0};
        float opacity = 0;
        float longEdgeOpacity = 0;
        bool inView = false;
    };

    [[nodiscard]] Emphasis emphasisOf(Vertex v) const {
        return emphases_ == nullptr ? Emphasis::Dim : emphases_[v];
    }

    [[nodiscard]] bool inView(glm::vec3 lifted) const {
        return lifted.z >= kNearestDepth && layer_.clip.contains(pixelOf(lifted));
    }

    [[nodiscard]] StrokeStart strokeStart(const StrokeBatch& batch, Vertex v) const {
        StrokeStart start{v, projection_.lift(marks_.at(v)), plane_.entries.contains(v) ? batch.opacity : 0};
        start.inView = inView(start.lifted);
        if (batch.clearance == 0) return start;
        const Chunk& chunk = (*plane_.chunks)[v / Chunk::kSize];
        const float apart =
            chunk.spacing * appearance::scaleAtDepth(areaScale_, std::max(start.lifted.z, kNearestDepth));
        start.opacity *= appearance::localEdgeOpacity(apart, chunk.edgeClearance * batch.clearance) *
                         chunk.edgeOpacity * (batch.arrowheads ? appearance::localArrowOpacity(apart) : 1);
        start.longEdgeOpacity = appearance::longEdgeOpacity(apart);
        return start;
    }

    void addStroke(const StrokeBatch& batch, const Stroke& stroke, const StrokeStart& start) {
        float opacity = std::max(static_cast<float>(stroke.color.a),
                                 static_cast<float>(stroke.nearOpacity) * start.longEdgeOpacity) *
                        (start.opacity / 255);
        if (opacity == 0 || ((stroke.flags & Stroke::kNeedsFromInView) != 0 && !start.inView) ||
            (!batch.rising && !plane_.entries.contains(stroke.to)))
            return;
        const Mark end = (batch.rising ? upperMarks_ : marks_)[stroke.to];
        const glm::vec3 lifted = (batch.rising ? upperProjection_ : projection_).lift(end.at);
        const bool endInView = inView(lifted);
        Point from;
        Point to;
        if (((stroke.flags & Stroke::kNeedsToOutOfView) != 0 && endInView) ||
            !projectSegment(start.lifted, lifted, from, to))
            return;

        if (batch.dimming > 0 && (batch.rising || emphasisOf(stroke.from) != Emphasis::Member ||
                                  emphasisOf(stroke.to) != Emphasis::Member))
            opacity *= 1 - batch.dimming;
        const float depth = (std::max(start.lifted.z, kNearestDepth) + std::max(lifted.z, kNearestDepth)) / 2;
        opacity *= (endInView ? 1 : batch.leavingOpacity) * appearance::depthOpacity(depth, plane_.fog) *
                   static_cast<float>(end.color.a) / 255;
        Color color = stroke.tint == 255
                          ? end.color
                          : mix(stroke.color, end.color, static_cast<float>(stroke.tint) / 255);
        color.a = toByte(opacity);
        const float width = stroke.width.pixels();
        if (!batch.arrowheads) return layer_.line(from, to, width, color);

        if ((stroke.flags & Stroke::kArrowAtTo) != 0 && endInView)
            addArrowhead({from, to, width, color}, end.radius / lifted.z);
        if ((stroke.flags & Stroke::kArrowAtFrom) != 0 && start.inView)
            addArrowhead({to, from, width, color}, marks_[stroke.from].radius / start.lifted.z);
    }

    void addArrowhead(Line line, float radiusOverDepth) {
        const float radius = appearance::limitedRadius(radiusOverDepth * projection_.focal);
        const float length = glm::distance(line.from, line.to);
        line.color.a =
            toByte(appearance::arrowOpacity(static_cast<float>(line.color.a) / 255, length, radius));
        if (line.color.a == 0) return;
        const Point along = (line.to - line.from) / length;
        const Point tip = line.to - along * (radius + 1);
        const Point size = appearance::arrowSize(line.width);
        layer_.arrowheads.push_back({tip - along * size.x, tip, size.y, line.color});
    }

    [[nodiscard]] Point cornerAt(std::uint32_t index) const {
        const Point goal = (*plane_.corners)[index];
        return plane_.progress < 1 ? glm::mix((*plane_.startCorners)[index], goal, plane_.progress) : goal;
    }

    void gatherCorners(CornerRange range) {
        lifted_.resize(range.count);
        for (std::uint32_t at = 0; at < range.count; ++at)
            lifted_[at] = projection_.lift(cornerAt(range.first + at));
    }

    /// Cuts a polygon of lifted points at the near plane.
    void fill(std::span<const glm::vec3> polygon, Color color) {
        onScreen_.clear();
        for (std::size_t at = 0; at < polygon.size(); ++at) {
            const glm::vec3 a = polygon[at];
            const glm::vec3 b = polygon[at + 1 == polygon.size() ? 0 : at + 1];
            const glm::vec2 part = partInFront(a.z, b.z);
            if (part.x > part.y) continue;
            onScreen_.push_back(pixelOf(glm::mix(a, b, part.x)));
            if (part.y < 1) onScreen_.push_back(pixelOf(glm::mix(a, b, part.y)));
        }
        if (boundsOf(onScreen_).overlaps(layer_.clip)) layer_.fill(onScreen_, color);
    }

    void addDashes(const Shape& shape, std::uint32_t at, std::uint32_t next) {
        constexpr float kMostDashes = 2000;
        glm::vec3 a = lifted_[at];
        glm::vec3 b = lifted_[next];
        Point from;
        Point to;
        if (!projectSegment(a, b, from, to) || !clipSegment(layer_.clip, from, to)) return;
        const Point cornerA = cornerAt(shape.firstCorner + at);
        const Point cornerB = cornerAt(shape.firstCorner + next);
        float first = appearance::dashPhase(cornerA, cornerB - cornerA, shape.pattern);
        float last = appearance::dashPhase(cornerB, cornerB - cornerA, shape.pattern);
        if (first > last) {
            std::swap(first, last);
            std::swap(a, b);
        }
        if (last - first > kMostDashes) return layer_.line(from, to, shape.width.pixels(), shape.border);
        const auto dashes = static_cast<int>(std::ceil(last) - std::floor(first));
        for (int index = 0; index < dashes; ++index) {
            const float dash = std::floor(first) + static_cast<float>(index);
            const float begin = std::max(dash, first);
            const float end = std::min(dash + style::kDashShare, last);
            if (begin < end && projectSegment(glm::mix(a, b, (begin - first) / (last - first)),
                                              glm::mix(a, b, (end - first) / (last - first)), from, to))
                layer_.line(from, to, shape.width.pixels(), shape.border);
        }
    }

    const PlaneDraw& plane_;
    Layer& layer_;
    float parallax_;
    Projection projection_;
    Projection upperProjection_;
    MovingMarks marks_;
    MovingMarks upperMarks_;
    float areaScale_;
    const Emphasis* emphases_;
    std::vector<glm::vec3> lifted_;
    Polygon onScreen_;
    std::vector<Ball> balls_;
};

}  // namespace

void flatten(const PlaneDraw& plane, float parallax, Layer& layer) {
    Flattener(plane, parallax, layer).addAll(false);
}

Layer flattened(Layer layer) {
    if (const auto plane = std::exchange(layer.plane, nullptr)) Flattener(*plane, 0, layer).addAll(true);
    return layer;
}

}  // namespace strata
