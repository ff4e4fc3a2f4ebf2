#include "scene/model/highlight.hpp"

#include <algorithm>

#include "graph/traversal.hpp"
#include "scene/model/strokes.hpp"
#include "scene/style.hpp"

namespace strata {
namespace {

std::vector<RankRange> runsOf(const Hierarchy& hierarchy, std::span<const NodeId> nodes) {
    std::vector<bool> present(hierarchy.nodeCount() + 1);
    for (const NodeId node : nodes) present[hierarchy.rank(node)] = true;
    std::vector<RankRange> runs;
    for (std::uint32_t rank = 0; rank < hierarchy.nodeCount(); ++rank) {
        if (!present[rank]) continue;
        if (runs.empty() || runs.back().end != rank) runs.push_back({rank, rank});
        ++runs.back().end;
    }
    return runs;
}

/// The mark that is the item itself, if the plane has one.
std::optional<Vertex> ownMark(const Model& model, const Plane& plane, Item item) {
    if (!item.valid()) return std::nullopt;
    const Vertex v = plane.cutGraph->entryAt(model.hierarchy().range(item).begin);
    return plane.cutGraph->entries[v] == item && plane.marks[v].radius > 0 ? std::optional(v) : std::nullopt;
}

float fanOf(const Plane& plane, Vertex v) {
    Point sum(0);
    for (const Arc arc : plane.cutGraph->links[v]) {
        const Point step = plane.marks[arc.to].at - plane.marks[v].at;
        sum += step / (glm::length(step) + 1e-30F);
    }
    const auto count = static_cast<float>(plane.cutGraph->links.degree(v));
    const float spread = std::max(1 - glm::length(sum) / std::max(count, 1.0F), 0.02F);
    return count / std::pow(spread, 0.8F);
}

void addSubjectEdges(const Model& model, const Plane& plane, Vertex v, LitPlane& lit) {
    constexpr std::size_t kTooFewToCrowd = 40;
    const auto arcs = plane.cutGraph->links[v];
    if (arcs.empty()) return;
    const auto [lightest, heaviest] = std::ranges::minmax(arcs, {}, &Arc::weight);
    lit.fan = arcs.size() < kTooFewToCrowd ? 0 : fanOf(plane, v);
    lit.edgeOpacity = std::clamp(style::kLitEdgeInk * std::pow(static_cast<float>(arcs.size()), -0.75F),
                                 style::kLitEdgeLeastOpacity, style::kLitEdgeOpacity);
    const float room = std::min(2 * lit.edgeOpacity, 1.0F);
    const Color ink = themeOf(model.request.options.theme).text;
    std::vector<Stroke> edges;
    for (const Arc arc : arcs) {
        std::optional<Stroke> edge = strokeBetween(model, plane, v, arc.to);
        if (!edge) continue;
        const bool original = plane.cutGraph->entries[v].isNode() && plane.cutGraph->entries[arc.to].isNode();
        const bool even =
            heaviest.weight == lightest.weight || (original && !model.snapshot().graph().weighted);
        const float share = even ? 0 : room * arc.weight / heaviest.weight;
        const bool negative = edge->color == kNegativeEdgeColor;
        edge->color = (negative ? edge->color : ink)
                          .faded(std::max(lit.edgeOpacity, share * style::kLitHeavyEdgeOpacity));
        edge->tint = toByte(negative ? 0 : style::kLitEdgeTint);
        edge->width = style::kLitEdgeWidth + style::kLitEdgeWidthRange * share;
        edges.push_back(*edge);
    }
    lit.edges = makeTable(std::move(edges));
}

}  // namespace

Highlight::Highlight(const Model& model, HighlightRequest request)
    : request_(std::move(request)), sortedSelection_(request_.selection) {
    std::ranges::sort(sortedSelection_);
    const Hierarchy& hierarchy = model.hierarchy();
    const Item hovered = request_.hovered;
    const Item focus = request_.focus;
    if (hovered.isNode() && focus.isNode() && hovered != focus)
        path_ = shortestPath(model.snapshot().graph().adjacency, focus.node().index, hovered.node().index);
    if (showsMatches()) {
        lit_ = runsOf(hierarchy, request_.pointedAt);
        dimming_ = style::kDimmingForMatches;
    } else if (subject().valid()) {
        lit_ = {hierarchy.range(subject())};
        // An outline tree is built around its focus, so nothing needs to dim.
        dimming_ = hovered.valid()                  ? style::kDimmingForHover
                   : hierarchy.tree().focus.valid() ? 0
                                                    : style::kDimmingForFocus;
    }
    for (const Plane& plane : model.planes) {
        LitPlane& lit = planes_.emplace_back();
        lit.rings = ringsOn(model, plane);
        if (lit_.empty()) continue;
        addEmphases(model, plane, lit);
        lit.path = pathOn(model, plane);
        if (const auto v = ownMark(model, plane, subject()); v && !showsMatches())
            addSubjectEdges(model, plane, *v, lit);
    }
}

void Highlight::addEmphases(const Model& model, const Plane& plane, LitPlane& lit) const {
    const Hierarchy& hierarchy = model.hierarchy();
    const CutGraph& cutGraph = *plane.cutGraph;
    std::vector<Emphasis> emphases(cutGraph.size(), Emphasis::Dim);
    lit.standsOut.resize(plane.chunks.size());
    const auto raise = [&](Vertex v, Emphasis emphasis) {
        emphases[v] = emphasis;
        lit.standsOut[v / Chunk::kSize] = true;
    };
    // A few nodes, such as the matches of a search, would be lost among the rest unless they stood out.
    constexpr std::size_t kFew = 60;
    const bool few = showsMatches() && request_.pointedAt.size() <= kFew;
    for (const RankRange range : lit_) {
        const RankRange entries = cutGraph.entriesOver(range);
        std::fill(emphases.begin() + entries.begin, emphases.begin() + entries.end, Emphasis::Member);
        for (Vertex v = entries.begin; few && v < entries.end; ++v) raise(v, Emphasis::Subject);
    }
    if (!showsMatches()) {
        const Vertex holder = cutGraph.entryAt(hierarchy.range(subject()).begin);
        if (cutGraph.entries[holder] == subject()) {
            for (const Arc arc : cutGraph.links[holder]) raise(arc.to, Emphasis::Neighbour);
        }
        for (const Vertex step : path_) {
            if (const auto v = ownMark(model, plane, NodeId(step))) raise(*v, Emphasis::Subject);
        }
        if (hierarchy.contains(cutGraph.entries[holder], subject())) raise(holder, Emphasis::Subject);
    }
    lit.emphases = makeTable(std::move(emphases));
}

Table<Stroke> Highlight::pathOn(const Model& model, const Plane& plane) const {
    const CutGraph& cutGraph = *plane.cutGraph;
    std::vector<Stroke> steps;
    for (std::size_t step = 1; step < path_.size(); ++step) {
        const Vertex from = cutGraph.entryAt(model.hierarchy().rank(NodeId(path_[step - 1])));
        const Vertex to = cutGraph.entryAt(model.hierarchy().rank(NodeId(path_[step])));
        const bool original =
            cutGraph.entries[from].isNode() || cutGraph.entries[to].isNode() || plane.isCut();
        if (!original || plane.marks[from].radius == 0 || plane.marks[to].radius == 0) continue;
        Stroke& stroke = steps.emplace_back(strokeBetween(model, plane, from, to).value_or(Stroke{from, to}));
        stroke.color = themeOf(model.request.options.theme).text;
        stroke.tint = 0;
        stroke.width = style::kPathWidth;
    }
    return makeTable(std::move(steps));
}

Table<Ring> Highlight::ringsOn(const Model& model, const Plane& plane) const {
    constexpr std::size_t kMostSelectedRings = 5000;
    const Theme& theme = themeOf(model.request.options.theme);
    std::vector<Ring> rings;
    const auto add = [&](Item item, Color color, float width, float gap) {
        if (const auto v = ownMark(model, plane, item)) rings.push_back({*v, color, 0, width, gap});
    };
    const std::size_t stride = request_.selection.size() / kMostSelectedRings + 1;
    for (std::size_t at = 0; at < request_.selection.size(); at += stride)
        add(request_.selection[at], theme.text, style::kRingWidth, style::kTightRingGap);
    for (const NodeId pinned : request_.pinned)
        add(pinned, theme.accent, style::kRingWidth, style::kWideRingGap);
    add(request_.focus, theme.text, style::kRingWidth, style::kFocusRingGap);
    if (request_.hovered != request_.focus) add(request_.hovered, theme.text, 1, style::kHoverRingGap);
    return makeTable(std::move(rings));
}

bool Highlight::touches(RankRange range) const {
    const auto first = std::ranges::upper_bound(lit_, range.begin, {}, &RankRange::end);
    return first != lit_.end() && first->overlaps(range);
}

bool Highlight::isChosen(Item item) const {
    return item == subject() || std::ranges::binary_search(sortedSelection_, item);
}

}  // namespace strata
