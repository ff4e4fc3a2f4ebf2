#include "scene/model/highlight.hpp"

#include <algorithm>

#include "graph/traversal.hpp"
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

}  // namespace

Highlight::Highlight(const Model& model, HighlightRequest request) : request_(std::move(request)) {
    const Hierarchy& hierarchy = model.hierarchy();
    const Item hovered = request_.hovered;
    const Item focus = request_.focus;
    if (hovered.isNode() && focus.isNode() && hovered != focus) {
        path_ = shortestPath(model.snapshot().graph().adjacency, focus.node().index, hovered.node().index);
    }
    if (!request_.pointedAt.empty() && !hovered.valid()) {
        lit_ = runsOf(hierarchy, request_.pointedAt);
        dimming_ = style::kDimmingForMatches;
    } else if (subject().valid()) {
        lit_ = {hierarchy.range(subject())};
        // An outline tree is built around its focus, so nothing needs to dim.
        dimming_ = hovered.valid()                  ? style::kDimmingForHover
                   : hierarchy.tree().focus.valid() ? 0
                                                    : style::kDimmingForFocus;
    } else {
        return;
    }
    for (const Plane& plane : model.planes) emphases_.push_back(light(hierarchy, *plane.cutGraph));
}

std::vector<Highlight::Emphasis> Highlight::light(const Hierarchy& hierarchy,
                                                  const CutGraph& cutGraph) const {
    std::vector<Emphasis> emphases(cutGraph.size(), Emphasis::Dim);
    // A few nodes, such as the matches of a search, would be lost among the rest unless they stood out.
    constexpr std::size_t kFew = 60;
    const bool few =
        !request_.hovered.valid() && !request_.pointedAt.empty() && request_.pointedAt.size() <= kFew;
    for (const RankRange range : lit_) {
        const RankRange entries = cutGraph.entriesOver(range);
        std::fill(emphases.begin() + entries.begin, emphases.begin() + entries.end,
                  few ? Emphasis::Subject : Emphasis::Member);
    }
    if (!subject().valid() || (!request_.pointedAt.empty() && !request_.hovered.valid())) return emphases;

    const Vertex holder = cutGraph.entryAt(hierarchy.range(subject()).begin);
    if (cutGraph.entries[holder] == subject()) {
        for (const Arc arc : cutGraph.links[holder]) emphases[arc.to] = Emphasis::Neighbour;
    }
    for (const Vertex step : path_) {
        const Vertex v = cutGraph.entryAt(hierarchy.rank(NodeId(step)));
        if (cutGraph.entries[v].isNode()) emphases[v] = Emphasis::Subject;
    }
    if (hierarchy.contains(cutGraph.entries[holder], subject())) emphases[holder] = Emphasis::Subject;
    return emphases;
}

bool Highlight::touches(RankRange range) const {
    const auto first = std::ranges::upper_bound(lit_, range.begin, {}, &RankRange::end);
    return first != lit_.end() && first->overlaps(range);
}

}  // namespace strata
