#include <algorithm>

#include "cluster/similarity/similarity.hpp"
#include "scene/paint/painters.hpp"
#include "scene/view/easing.hpp"

namespace strata {
namespace {

class EdgePainter {
public:
    EdgePainter(const PaintContext& context, const PlaneView& planeView, Layer& layer)
        : context_(context),
          planeView_(planeView),
          layer_(layer),
          plane_(*planeView.plane),
          cutGraph_(*plane_.cutGraph),
          graph_(context.model.snapshot().graph()),
          emphases_(context.highlight.emphases(context.model, plane_)) {}

    /// The edges within clusters, and other short ones, where the marks are far enough apart to tell them.
    void paintLocal() {
        std::vector<float> strengths(plane_.chunks.size(), 0);
        for (std::size_t chunk = 0; chunk < strengths.size(); ++chunk)
            strengths[chunk] = localStrength(chunk);
        for (std::size_t chunk = 0; chunk < strengths.size(); ++chunk) {
            if (strengths[chunk] > 0) paintChunk(chunk, strengths);
        }
    }

    /// Each edge in the colour of one end, the fainter the more there are.
    void paintEvery() {
        const auto count = static_cast<float>(cutGraph_.links.edgeCount());
        const float opacity = planeView_.opacity * std::clamp(14 / std::sqrt(count + 1), 0.035F, 0.4F);
        const bool thinned = !context_.fullDetail() && context_.detailBudget < 1;
        const auto stride = static_cast<Vertex>(thinned ? 1 + count / (60'000 * context_.detailBudget) : 1);
        context_.omissions.edges |= stride > 1;
        for (Vertex v = planeView_.entries.begin; v < planeView_.entries.end; ++v) {
            const Mark mark = planeView_.marks[v];
            if (mark.radius == 0 || v % stride != 0) continue;
            const Color color = mark.color.faded(opacity * std::sqrt(static_cast<float>(stride)));
            for (const Arc arc : cutGraph_.links[v]) {
                if (arc.to > v && shows(v, arc.to))
                    draw(v, arc.to, 1, color.faded(dimFactor(v, arc.to)), false);
            }
        }
    }

    /// The heaviest links, by width. More of them appear as the camera nears.
    void paintHeavy() {
        if (plane_.heavyLinks.empty()) return;
        const float zoom = std::max(1.0F, planeView_.projection.focal / 700);
        const auto atRest = static_cast<float>(plane_.heavyAtRest);
        const float reach =
            planeView_.top != context_.model.hierarchy().root() ? INFINITY : atRest * zoom * zoom;
        const float heaviest = std::max(
            plane_.heavyLinks[std::min(plane_.heavyLinks.size() / 20, std::size_t{3})].weight, 1e-30F);
        const bool even = plane_.heavyLinks.front().weight == plane_.heavyLinks.back().weight ||
                          (!graph_.weighted && plane_.level == LevelId(0));
        // Where the heaviest hardly differ, width would tell nothing and only cover the map.
        const float lightest = plane_.heavyLinks[std::max<std::size_t>(plane_.heavyAtRest, 1) - 1].weight;
        const float contrast = 0.4F + 0.6F * smoothStep(1.2F, 5, heaviest / std::max(lightest, 1e-30F));
        const float fewness = 1 + 0.8F * (1 - smoothStep(10, 120, atRest));
        const float room = std::clamp(plane_.heavySpread * zoom, 0.35F, 1.0F);
        const float widest = std::clamp(42 / std::sqrt(atRest + 1), 2.4F, 5.5F) * room *
                             std::min(planeView_.projection.focal / 280, 1.0F);
        for (std::size_t at = 0; at < plane_.heavyLinks.size() && static_cast<float>(at) < 1.3F * reach;
             ++at) {
            const auto [from, to, weight, fan] = plane_.heavyLinks[at];
            const int endsInView = (inView(from) ? 1 : 0) + (inView(to) ? 1 : 0);
            if (endsInView == 0 || !shows(from, to)) continue;
            const float share = even ? 0 : contrast * std::sqrt(std::min(weight / heaviest, 1.0F));
            const bool inner = plane_.parents[from] == plane_.parents[to] &&
                               !context_.model.isContainer(plane_.parents[from]);
            const float arrival = std::min(1.0F, 1 - (static_cast<float>(at) / reach - 1) / 0.3F);
            const float opacity = (even ? (inner ? 0.5F : 0.2F) * fewness : 0.14F + 0.3F * share) * arrival *
                                  (endsInView == 2 ? 1 : 0.4F) * planeView_.fanOpacity(fan) * room;
            const Color color =
                inner ? mix(planeView_.marks[from].color, context_.theme.edge, 0.25F) : context_.theme.edge;
            draw(from, to, std::max(1.0F, widest * share * std::sqrt(share)),
                 color.faded(opacity * planeView_.opacity * dimFactor(from, to)), true);
        }
    }

    void paintSubject() {
        const Hierarchy& hierarchy = context_.model.hierarchy();
        const Item subject = context_.highlight.subject();
        if (!subject.valid() || emphases_.empty()) return;
        const Vertex v = cutGraph_.entryAt(hierarchy.range(subject).begin);
        if (cutGraph_.entries[v] == subject && emphases_[v] == Highlight::Emphasis::Subject) {
            const auto arcs = cutGraph_.links[v];
            float heaviest = 1e-30F;
            float lightest = INFINITY;
            for (const Arc arc : arcs) {
                heaviest = std::max(heaviest, arc.weight);
                lightest = std::min(lightest, arc.weight);
            }
            const float crowding =
                std::min(std::max(planeView_.fanOpacity(fanOf(v)), arcs.size() < 40 ? 1.0F : 0.0F),
                         std::clamp(15 * std::pow(static_cast<float>(arcs.size()), -0.75F), 0.06F, 0.85F));
            const float emphasis = std::min(2 * crowding, 1.0F);
            for (const Arc arc : arcs) {
                const bool even = heaviest == lightest || (!graph_.weighted && isOriginal(v, arc.to));
                const float share = even ? 0 : arc.weight / heaviest;
                const float nearness = inView(arc.to) ? 1 : 0.45F;
                const Color color = mix(planeView_.marks[arc.to].color, context_.theme.text, 0.4F);
                if (shows(v, arc.to))
                    draw(v, arc.to, 1.2F + 4 * share * emphasis,
                         color.faded(std::max(crowding, share * emphasis * 0.8F) * nearness *
                                     planeView_.opacity),
                         true);
            }
        }
        const auto& path = context_.highlight.path();
        for (std::size_t step = 1; step < path.size(); ++step) {
            const Vertex from = cutGraph_.entryAt(hierarchy.rank(NodeId(path[step - 1])));
            const Vertex to = cutGraph_.entryAt(hierarchy.rank(NodeId(path[step])));
            const bool original =
                cutGraph_.entries[from].isNode() || cutGraph_.entries[to].isNode() || plane_.isCut();
            if (original && present(from) && present(to))
                draw(from, to, 3, context_.theme.text.faded(planeView_.opacity), true);
        }
    }

private:
    /// How many edges all round it would crowd as much as a vertex's own, which may all leave one way.
    [[nodiscard]] float fanOf(Vertex v) const {
        Point sum(0);
        for (const Arc arc : cutGraph_.links[v]) {
            const Point step = planeView_.marks.at(arc.to) - planeView_.marks.at(v);
            sum += step / (glm::length(step) + 1e-30F);
        }
        const auto count = static_cast<float>(cutGraph_.links[v].size());
        const float spread = std::max(1 - glm::length(sum) / std::max(count, 1.0F), 0.02F);
        return count / std::pow(spread, 0.8F);
    }

    [[nodiscard]] float localStrength(std::size_t index) const {
        const Plane::Chunk& chunk = plane_.chunks[index];
        const Box& bounds = context_.transition.bounds(plane_, index);
        if (!plane_.chunkEntries(index).overlaps(planeView_.entries) ||
            !planeView_.projection.mayShow(bounds, planeView_.clip))
            return 0;
        const float crowding = std::max(chunk.edgesPerEntry / 3, 1.0F);
        const float needed = 2.6F * std::cbrt(crowding) / std::sqrt(context_.detailBudget);
        const float apart = chunk.spacing * planeView_.projection.scaleAt(bounds.centre());
        // The edges of a near clique lie on top of each other, and together would be a solid patch.
        const float overlap = std::sqrt(std::sqrt(crowding)) * std::max(crowding / 3, 1.0F);
        return smoothStep(needed, 1.7F * needed, apart) * (0.27F + 0.23F * smoothStep(10, 50, apart)) /
               std::min(overlap, 9.0F);
    }

    void paintChunk(std::size_t index, const std::vector<float>& strengths) {
        const Plane::Chunk& chunk = plane_.chunks[index];
        const bool sparse = chunk.edgesPerEntry < 4;
        const float apart = chunk.spacing * planeView_.projection.scaleAt(chunk.bounds.centre());
        // From near by, a node shows all its edges within its cluster, however long.
        const float leastInner = 0.6F * smoothStep(18, 45, apart);
        const RankRange entries = plane_.chunkEntries(index);
        for (Vertex v = entries.begin; v < entries.end; ++v) {
            const Mark mark = planeView_.marks[v];
            if (!present(v) || (cutGraph_.entries[v].isCluster() && cutGraph_.links[v].size() > 3 &&
                                context_.model.isContainer(plane_.parents[v])))
                continue;
            const Color color = mark.color.faded(strengths[index] * planeView_.opacity);
            for (const Arc arc : cutGraph_.links[v]) {
                if (arc.to < v && strengths[arc.to / Plane::kChunkSize] > 0) continue;
                const bool inner = plane_.parents[v] == plane_.parents[arc.to];
                if (!inner && !sparse) continue;
                const float longest = chunk.spacing * (inner ? 16 : 4.5F);
                const float length = glm::distance(mark.at, planeView_.marks.at(arc.to));
                const float shortness =
                    std::max(1 - smoothStep(0.4F * longest, longest, length), inner ? leastInner : 0);
                if (shortness > 0 && shows(v, arc.to)) {
                    draw(v, arc.to, 1, color.faded(shortness * (inner ? 1 : 0.7F) * dimFactor(v, arc.to)),
                         apart > 45);
                }
            }
        }
    }

    [[nodiscard]] bool present(Vertex v) const {
        return planeView_.entries.contains(v) && plane_.marks[v].radius > 0;
    }

    [[nodiscard]] bool inView(Vertex v) const {
        const auto pixel = planeView_.projection.toScreen(planeView_.marks.at(v));
        return pixel && planeView_.clip.contains(*pixel);
    }

    [[nodiscard]] bool isOriginal(Vertex a, Vertex b) const {
        return cutGraph_.entries[a].isNode() && cutGraph_.entries[b].isNode();
    }

    [[nodiscard]] bool shows(Vertex a, Vertex b) const {
        if (!present(a) || !present(b)) return false;
        if (context_.options.minSimilarity == 0 || !isOriginal(a, b)) return true;
        const auto degree = [&](Vertex v) {
            return graph_.adjacency.degree(cutGraph_.entries[v].node().index);
        };
        return neighbourSimilarity(degree(a), degree(b)) >= context_.options.minSimilarity;
    }

    [[nodiscard]] float dimFactor(Vertex a, Vertex b) const {
        using enum Highlight::Emphasis;
        return !emphases_.empty() && emphases_[a] == Member && emphases_[b] == Member ? 1
                                                                                      : 1 - context_.dimming;
    }

    void draw(Vertex a, Vertex b, float width, Color color, bool withArrows) {
        const glm::vec3 liftedA = planeView_.projection.lift(planeView_.marks.at(a));
        const glm::vec3 liftedB = planeView_.projection.lift(planeView_.marks.at(b));
        Point from;
        Point to;
        if (color.a == 0 || !projectSegment(liftedA, liftedB, from, to)) return;
        layer_.line(from, to, width, color);
        if (!withArrows || !graph_.directed || !isOriginal(a, b)) return;

        const Adjacency& outgoing = context_.model.snapshot().dataset->outgoing;
        const Vertex nodeA = cutGraph_.entries[a].node().index;
        const Vertex nodeB = cutGraph_.entries[b].node().index;
        if (findArc(outgoing, nodeA, nodeB) != nullptr)
            addArrowhead(from, to, planeView_.radiusOnScreen(planeView_.marks[b].radius, liftedB.z), width,
                         color);
        if (findArc(outgoing, nodeB, nodeA) != nullptr)
            addArrowhead(to, from, planeView_.radiusOnScreen(planeView_.marks[a].radius, liftedA.z), width,
                         color);
    }

    void addArrowhead(Point from, Point to, float targetRadius, float width, Color color) {
        const float length = glm::distance(from, to);
        const float readable =
            smoothStep(2.5F, 4.5F, targetRadius) * smoothStep(22, 34, length - targetRadius);
        if (readable == 0 || !planeView_.clip.contains(to)) return;
        const Point along = (to - from) / length;
        const Point tip = to - along * (targetRadius + 1);
        color.a = static_cast<std::uint8_t>(std::min(255.0F, static_cast<float>(color.a) * 2 * readable));
        layer_.arrowheads.push_back({tip - along * (7 + 1.5F * width), tip, 4 + 1.5F * width, color});
    }

    const PaintContext& context_;
    const PlaneView& planeView_;
    Layer& layer_;
    const Plane& plane_;
    const CutGraph& cutGraph_;
    const Graph& graph_;
    std::span<const Highlight::Emphasis> emphases_;
};

}  // namespace

void paintEdges(const PaintContext& context, const PlaneView& planeView, Layer& layer) {
    EdgePainter painter(context, planeView, layer);
    const Plane& plane = *planeView.plane;
    const bool original = plane.cutGraph->size() == context.model.hierarchy().nodeCount() || plane.isCut();
    if (!plane.showsEveryLink()) {
        // Seen from above, there is room for all the edges of a small, sparse graph.
        constexpr std::size_t kFewEdges = 3000;
        const bool roomy =
            plane.isCut() && plane.heavyLinks.empty() &&
            plane.cutGraph->links.edgeCount() <= std::min(kFewEdges, std::size_t{4} * plane.cutGraph->size());
        if (context.fullDetail() || roomy || (context.everyEdge() && original)) {
            painter.paintEvery();
        } else {
            if (plane.heavyAtRest < plane.heavyLinks.size() || plane.heavyLinks.empty()) painter.paintLocal();
            if (plane.heavyLinks.empty()) paintTopRegionLinks(context, planeView, layer);
            context.omissions.edges |= original || !context.everyEdge();
        }
    }
    painter.paintHeavy();
    painter.paintSubject();
}

void paintInclusionLinks(const PaintContext& context, const PlaneView& lower, const PlaneView& upper,
                         Layer& layer) {
    const float opacity = std::min(lower.opacity, upper.opacity) * (1 - lower.windowed);
    if (opacity < 0.02F) return;
    const CutGraph& below = *lower.plane->cutGraph;
    const CutGraph& above = *upper.plane->cutGraph;
    const auto link = [&](Vertex v, float width, float strength) {
        const Mark mark = lower.marks[v];
        const Mark parent = upper.marks[above.entryAt(below.firstRanks[v])];
        Point from;
        Point to;
        if (mark.radius > 0 && parent.radius > 0 &&
            projectSegment(lower.projection.lift(mark.at), upper.projection.lift(parent.at), from, to)) {
            layer.line(from, to, width, parent.color.faded(strength * opacity));
        }
    };
    const auto faintness = [](std::size_t count) {
        return std::clamp(2.1F / std::sqrt(static_cast<float>(count)), 0.02F, 0.3F);
    };
    if (context.fullDetail()) {
        for (Vertex v = 0; v < below.size(); ++v) link(v, 1, faintness(below.size()) * (1 - context.dimming));
    } else {
        for (const Vertex v : lower.plane->prominent)
            link(v, 1, faintness(lower.plane->prominent.size()) * (1 - context.dimming));
    }

    const Item subject = context.highlight.subject();
    if (!subject.valid() || context.dimming == 0) return;
    constexpr Vertex kMostLit = 300;
    const RankRange lit = below.entriesOver(context.model.hierarchy().range(subject));
    const float strength = std::min(0.95F, 3 * faintness(std::min(lit.size(), kMostLit)));
    for (Vertex v = lit.begin; v < lit.end; v += lit.size() / kMostLit + 1)
        link(v, lit.size() == 1 ? 2.2F : 1, strength);
}

}  // namespace strata
