#include "scene/model/highlight.hpp"

#include <algorithm>

#include "graph/traversal.hpp"
#include "scene/model/strokes.hpp"
#include "scene/style.hpp"

namespace strata {
namespace {

constexpr std::size_t kMostArcs = 3000;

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

float litEdgeOpacity(std::size_t count) {
    return std::clamp(style::kLitEdgeInk * std::pow(static_cast<float>(count), -0.75F),
                      style::kLitEdgeLeastOpacity, style::kLitEdgeOpacity);
}

void addSubjectEdges(const Model& model, const Plane& plane, Vertex v, std::vector<Stroke>& edges,
                     LitPlane& lit) {
    constexpr std::size_t kTooFewToCrowd = 40;
    const auto arcs = plane.cutGraph->links[v];
    if (arcs.empty()) return;
    const auto [lightest, heaviest] = std::ranges::minmax(arcs, {}, &Arc::weight);
    lit.fan = arcs.size() < kTooFewToCrowd ? 0 : fanOf(plane, v);
    lit.edgeOpacity = litEdgeOpacity(arcs.size());
    const float room = std::min(2 * lit.edgeOpacity, 1.0F);
    const Color ink = themeOf(model.request.options.theme).text;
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
}

/// The link itself, on the plane that has both its ends, and the edges that make it up on the planes below.
std::vector<Stroke> linkEdgesOn(const Model& model, const Plane& plane, ItemLink link) {
    if (!link.valid()) return {};
    const CutGraph& cutGraph = *plane.cutGraph;
    RankRange near = cutGraph.entriesOver(model.hierarchy().range(link.first));
    RankRange far = cutGraph.entriesOver(model.hierarchy().range(link.second));
    const bool split = model.hierarchy().contains(link.first, cutGraph.entries[near.begin]) &&
                       model.hierarchy().contains(link.second, cutGraph.entries[far.begin]);
    if (!split || near.overlaps(far)) return {};
    if (far.size() < near.size()) std::swap(near, far);
    std::vector<Stroke> edges;
    for (Vertex v = near.begin; v < near.end; ++v) {
        for (const Arc arc : cutGraph.links[v]) {
            if (!far.contains(arc.to)) continue;
            if (const auto edge = strokeBetween(model, plane, v, arc.to)) edges.push_back(*edge);
        }
    }
    const bool single = edges.size() == 1;
    for (Stroke& edge : edges) {
        edge.color =
            themeOf(model.request.options.theme).text.faded(single ? 1 : litEdgeOpacity(edges.size()));
        edge.tint = toByte(single ? 0 : style::kLitEdgeTint);
        edge.width = single ? style::kLitLinkWidth : style::kLitEdgeWidth;
    }
    return edges;
}

std::vector<Stroke> sampleOf(std::span<const Stroke> strokes, std::size_t most) {
    std::vector<Stroke> sample;
    for (std::size_t at = 0; at < strokes.size(); at += strokes.size() / most + 1)
        sample.push_back(strokes[at]);
    return sample;
}

}  // namespace

Highlight::Highlight(const Model& model, HighlightRequest request)
    : request_(std::move(request)), sortedSelection_(request_.selection) {
    std::ranges::sort(sortedSelection_);
    const Hierarchy& hierarchy = model.hierarchy();
    const Item hovered = request_.hovered;
    pathToHovered_ = pathTo(model, hovered);
    if (request_.selection.size() == 1) pathToSelected_ = pathTo(model, request_.selection.front());
    path_ = pathToHovered_.value_or(pathToSelected_.value_or(std::vector<Vertex>()));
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
    if (request_.link.valid()) {
        linkRanges_ = {hierarchy.range(request_.link.first), hierarchy.range(request_.link.second)};
        dimming_ = std::max(dimming_, style::kDimmingForLink);
    }
    for (const Plane& plane : model.planes) {
        LitPlane& lit = planes_.emplace_back();
        lit.rings = ringsOn(model, plane);
        lit.path = pathOn(model, plane);
        std::vector<Stroke> edges = linkEdgesOn(model, plane, request_.link);
        if (!lit_.empty() || request_.link.valid()) addEmphases(model, plane, edges, lit);
        if (!request_.hoveredLink.joins(request_.link))
            std::ranges::copy(linkEdgesOn(model, plane, request_.hoveredLink), std::back_inserter(edges));
        if (const auto v = ownMark(model, plane, subject()); v && !showsMatches())
            addSubjectEdges(model, plane, *v, edges, lit);
        if (plane.bundled && !edges.empty()) {
            lit.arcs =
                std::make_shared<const Bundles>(bundleStrokes(model, plane, sampleOf(edges, kMostArcs)));
        } else {
            lit.edges = makeTable(std::move(edges));
        }
    }
}

Highlight::Path Highlight::pathTo(const Model& model, Item end) const {
    if (!request_.focus.isNode() || !end.isNode() || end == request_.focus || request_.link.valid())
        return std::nullopt;
    const Snapshot& snapshot = model.snapshot();
    const bool directed = request_.directedPath && snapshot.graph().directed;
    return shortestPath(snapshot.graph().adjacency, request_.focus.node().index, end.node().index,
                        directed ? &snapshot.dataset->outgoing : nullptr);
}

void Highlight::addEmphases(const Model& model, const Plane& plane, std::span<const Stroke> linkEdges,
                            LitPlane& lit) const {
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
    for (const Stroke& edge : linkEdges) {
        for (const Vertex end : {edge.from, edge.to})
            raise(end, linkEdges.size() == 1 ? Emphasis::Subject : Emphasis::Neighbour);
    }
    if (subject().valid() && !showsMatches()) {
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
    if (range.overlaps(linkRanges_[0]) || range.overlaps(linkRanges_[1])) return true;
    const auto first = std::ranges::upper_bound(lit_, range.begin, {}, &RankRange::end);
    return first != lit_.end() && first->overlaps(range);
}

bool Highlight::isChosen(Item item) const {
    return item == subject() || item == link().first || item == link().second ||
           std::ranges::binary_search(sortedSelection_, item);
}

}  // namespace strata
