#include "scene/highlight.hpp"

#include <algorithm>

#include "graph/traversal.hpp"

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

Highlight::Highlight(const Model& model, Attention attention) : attention_(std::move(attention)) {
    const Hierarchy& hierarchy = model.hierarchy();
    const Item hovered = attention_.hovered;
    const Item focus = attention_.focus;
    if (hovered.isNode() && focus.isNode() && hovered != focus) {
        path_ = shortestPath(model.snapshot().graph().adjacency, focus.node().index, hovered.node().index);
    }
    if (!attention_.pointedAt.empty() && !hovered.valid()) {
        lit_ = runsOf(hierarchy, attention_.pointedAt);
        dimming_ = 0.8F;
    } else if (subject().valid()) {
        lit_ = {hierarchy.range(subject())};
        // The outline is all about its focus already.
        dimming_ = hovered.valid() ? 0.72F : hierarchy.tree().focus.valid() ? 0 : 0.5F;
    } else {
        return;
    }
    for (const Plane& plane : model.planes) glows_.push_back(light(hierarchy, *plane.slice));
}

std::vector<Highlight::Glow> Highlight::light(const Hierarchy& hierarchy, const Slice& slice) const {
    std::vector<Glow> glows(slice.size(), Glow::Dim);
    // A few nodes, such as the matches of a search, would be lost among the rest unless they stood out.
    constexpr std::size_t kFew = 60;
    const bool few =
        !attention_.hovered.valid() && !attention_.pointedAt.empty() && attention_.pointedAt.size() <= kFew;
    for (const RankRange range : lit_) {
        const RankRange entries = slice.entriesOver(range);
        std::fill(glows.begin() + entries.begin, glows.begin() + entries.end,
                  few ? Glow::Subject : Glow::Member);
    }
    if (!subject().valid() || (!attention_.pointedAt.empty() && !attention_.hovered.valid())) return glows;

    const Vertex holder = slice.entryAt(hierarchy.range(subject()).begin);
    if (slice.entries[holder] == subject()) {
        for (const Arc arc : slice.links[holder]) glows[arc.to] = Glow::Neighbour;
    }
    for (const Vertex step : path_) {
        const Vertex v = slice.entryAt(hierarchy.rank(NodeId(step)));
        if (slice.entries[v].isNode()) glows[v] = Glow::Subject;
    }
    if (hierarchy.contains(slice.entries[holder], subject())) glows[holder] = Glow::Subject;
    return glows;
}

bool Highlight::touches(RankRange range) const {
    const auto first = std::ranges::upper_bound(lit_, range.begin, {}, &RankRange::end);
    return first != lit_.end() && first->overlaps(range);
}

}  // namespace strata
